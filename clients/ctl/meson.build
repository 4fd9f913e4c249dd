programs += {'seguectl': {'sources': files('connection.c', 'main.c'), 'dependencies': [play, request]}}
