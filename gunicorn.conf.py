"""gunicorn reads this by itself when it is started in this folder. Its flags override it."""

# The solver compiles once, before the workers start. In a worker that would outlast the time-out.
preload_app = True
threads = 4
limit_request_line = 8190  # room for a link that pins several drawn wall temperatures
