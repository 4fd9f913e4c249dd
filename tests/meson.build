subdir('clients')
subdir('unit')
subdir('fuzz')
