# docs/hosting.md says how to build and run this.
FROM python:3.11-slim

# numba would compile for the processor that builds the image, and so again on any other.
# The container's own address is no use to visitors, so links keep the one in their browser.
ENV NUMBA_CPU_NAME=generic \
    NUMBA_CACHE_DIR=/var/cache/stanton \
    STANTON_ADVERTISE=none

COPY requirements.txt /usr/src/stanton/
RUN pip install --no-cache-dir -r /usr/src/stanton/requirements.txt
COPY . /usr/src/stanton
RUN pip install --no-cache-dir --no-deps /usr/src/stanton \
    && useradd --create-home --uid 10001 stanton \
    && install -d -o stanton /var/cache/stanton \
    && install -d /lessons

USER 10001
WORKDIR /home/stanton
# The solvers and every turbulence model, so that nobody waits for the compiler.
RUN python -c "from blui.server.starting import started_app; started_app(); \
from blui.kit.preparing import prepare; prepare()"

EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s \
    CMD ["python", "-c", "import http.client, os, sys; server = http.client.HTTPConnection('127.0.0.1', 8050); server.request('GET', os.environ.get('DASH_URL_BASE_PATHNAME', '/') + 'health'); sys.exit(server.getresponse().read() != b'ok')"]
ENTRYPOINT ["stanton", "--share", "--no-browser", "--port=8050", "--lessons=/lessons"]
