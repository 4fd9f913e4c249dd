subdir('common')
subdir('demo')
subdir('shader')
