// René
uniform int n; // = 1,5
/* open