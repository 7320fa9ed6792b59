"""`python app.py` runs the dashboard; `gunicorn app:server` hosts it."""

if __name__ == "__main__":
    from blui.command import main

    main()
else:
    from blui.starting import started_app

    app = started_app()
    server = app.server
