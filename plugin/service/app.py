"""The application: the open routes, and errors as JSON."""

import re
from pathlib import Path

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, HTMLResponse
from starlette.exceptions import HTTPException

from engine.errors import InputError
from plugin.options import VERSION
from plugin.reports.html.assets import policy as report_policy
from plugin.service.guards import problem
from plugin.service.routes import Service, router
from plugin.service.schemas import Health

_PAGE = Path(__file__).with_name("page")
_open = APIRouter()


@_open.get("/health")
async def health() -> Health:
    """Whether the service is alive."""
    return Health(status="ok", service="timbercheck", version=VERSION)


@_open.get("/", response_class=HTMLResponse)
def page() -> Response:
    """The drop-a-model page."""
    # The report's frame inherits this policy, so it must allow the report's own script and style.
    report = " ".join(re.findall(r"'sha256-[^']+'", report_policy()))
    policy = (
        f"default-src 'none'; script-src 'self' {report}; style-src 'self' {report}; connect-src 'self'; "
        "img-src data:; frame-src blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    )
    return HTMLResponse((_PAGE / "index.html").read_bytes(), headers={"Content-Security-Policy": policy})


# The types are stated, as the Windows registry often gives wrong ones.
@_open.get("/page.js", include_in_schema=False)
def script() -> Response:
    return FileResponse(_PAGE / "page.js", media_type="text/javascript")


@_open.get("/page.css", include_in_schema=False)
def style() -> Response:
    return FileResponse(_PAGE / "page.css", media_type="text/css")


async def _as_json(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return problem(error.status_code, error.detail, error.headers)
    if isinstance(error, RequestValidationError):
        return problem(422, "; ".join(f"{entry['loc'][-1]}: {entry['msg']}" for entry in error.errors()))
    if isinstance(error, InputError):
        return problem(422, str(error))
    return problem(500, f"a fault in timbercheck, not in your input: {type(error).__name__}")


def create_app(service: Service) -> FastAPI:
    app = FastAPI(
        title="timbercheck",
        version=VERSION,
        summary="Checks the CLT panels and beam connections of an IFC model by their ETAs and Eurocode 5.",
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
        exception_handlers=dict.fromkeys((HTTPException, RequestValidationError, InputError, Exception), _as_json),
    )
    app.state.service = service
    app.include_router(_open)
    app.include_router(router)
    return app
