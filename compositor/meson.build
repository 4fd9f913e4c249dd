rooms = include_directories('.')

subdir('common')
subdir('config')
subdir('icons')
subdir('paint')
