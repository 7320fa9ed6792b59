"""`python app.py` runs the dashboard; `gunicorn app:server` hosts it."""

if __name__ == "__main__":
    from blui.cli.command import main

    main()
elif __name__ != "__mp_main__":  # a spawned worker builds its own
    from blui.server.starting import started_app

    app = started_app()
    server = app.server
