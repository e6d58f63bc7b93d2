"""The service's life: from taking its port to leaving no worker and no file."""

from __future__ import annotations

import asyncio
import contextlib
import errno
import os
import shutil
import signal
import socket
import tempfile
import time
from pathlib import Path
from urllib.parse import quote

import click
import uvicorn

from engine.errors import InputError
from mappings.catalogue import Catalogue
from plugin.service.app import create_app
from plugin.service.guards import Guards
from plugin.service.home import announced, default_home, service_token
from plugin.service.jobs import Jobs
from plugin.service.routes import Service
from plugin.service.settings import LOOPBACK, Settings
from plugin.service.workers import Workers

FOLDER_PREFIX = "timbercheck-jobs-"
_ABANDONED_SECONDS = 24 * 3600
_UPKEEP_SECONDS = 0.5


class _Server(uvicorn.Server):
    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """No job outlives the service, so no request is worth waiting for."""
        for connection in list(self.server_state.connections):
            connection.transport.abort()
        await super().shutdown(sockets)


def run(settings: Settings) -> None:
    Catalogue(settings.products)  # A wrong product file is refused now, and not with every job.
    with _listen(settings.port) as listener:
        token = service_token(settings.home or default_home())
        _remove_abandoned_folders()
        with tempfile.TemporaryDirectory(prefix=FOLDER_PREFIX, ignore_cleanup_errors=True) as folder:
            asyncio.run(_serve(settings, listener, token, Path(folder)))


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = "is in use, perhaps by another timbercheck" if error.errno == errno.EADDRINUSE else "cannot be opened"
        raise InputError(f"port {port} {cause}: choose another with --port, or --port 0 for a free one") from error


def _remove_abandoned_folders() -> None:
    """Those of services that were killed. A living one keeps touching its folder."""
    for folder in Path(tempfile.gettempdir()).glob(f"{FOLDER_PREFIX}*"):
        with contextlib.suppress(OSError):
            if time.time() - folder.stat().st_mtime > _ABANDONED_SECONDS:
                shutil.rmtree(folder)


async def _serve(settings: Settings, listener: socket.socket, token: str, folder: Path) -> None:
    def queue(workers: int) -> Jobs:
        return Jobs(folder, Workers(workers, settings.time_limit), settings.queue, settings.keep)

    port = listener.getsockname()[1]
    service = Service(settings, checks=queue(settings.workers), calcs=queue(1))
    guards = Guards(create_app(service), port, token)
    config = uvicorn.Config(
        guards, lifespan="off", ws="none", proxy_headers=False, log_level="warning", timeout_graceful_shutdown=10
    )
    server = _Server(config)
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):
        # Uvicorn raises the signal again when it has stopped, which would otherwise skip the tidying below.
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), server.handle_exit)
    upkeep = asyncio.create_task(_upkeep(service, guards, server, folder))
    try:
        with announced(settings.home or default_home(), port, settings.products):
            link = f"http://{LOOPBACK}:{port}/#token={quote(token, safe='')}"
            click.echo(f"Open {link}\nThe link holds your token, so keep it to yourself. Ctrl+C stops the service.")
            await server.serve([listener])
    finally:
        upkeep.cancel()
        await service.checks.close()
        await service.calcs.close()


async def _upkeep(service: Service, guards: Guards, server: uvicorn.Server, folder: Path) -> None:
    idle_exit, last_busy = service.settings.idle_exit, time.monotonic()
    while True:
        await asyncio.sleep(_UPKEEP_SECONDS)
        service.checks.expire()
        with contextlib.suppress(OSError):
            os.utime(folder)
        if service.checks.unfinished or service.calcs.unfinished:
            last_busy = time.monotonic()
        elif idle_exit and time.monotonic() - max(last_busy, guards.last_request) > idle_exit:
            server.should_exit = True
