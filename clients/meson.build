subdir('common')
subdir('demo')
subdir('shader')
subdir('home')
