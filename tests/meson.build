subdir('clients')
subdir('unit')
subdir('fuzz')
subdir('e2e')
