subdir('common')
subdir('demo')
