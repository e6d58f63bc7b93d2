"""The routes under /v1."""

import asyncio
from pathlib import PurePosixPath
from typing import Annotated, Any, Literal, NamedTuple

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import FileResponse
from fastapi.security import HTTPBearer
from pydantic import TypeAdapter, ValidationError
from starlette.exceptions import HTTPException

from mappings.catalogue import Catalogue
from mappings.datafiles import unknown
from plugin.options import BCF_VERSIONS, SUFFIXES, Options
from plugin.reports.catalogue import in_order, product_data
from plugin.service import schemas
from plugin.service.jobs import Jobs
from plugin.service.report_schema import Report
from plugin.service.settings import Settings
from plugin.service.tasks import CalcTask, CheckTask, Outcome, Upload
from plugin.service.uploads import Form, save_body

MAX_CALC_MB = 4
MEDIA_TYPES = {
    "json": "application/json",
    "ifc": "application/x-step",
    "bcf": "application/zip",
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_CAUSES = {
    401: "The token is missing or wrong.",
    403: "The Host or Origin header is foreign.",
    404: "There is no such check or file.",
    409: "The check has not finished, or has failed.",
    413: "The body is over the size limit.",
    415: "The body is not multipart/form-data.",
    422: "Bad input.",
    429: "The queue is full.",
}


class Service(NamedTuple):
    settings: Settings
    checks: Jobs
    calcs: Jobs
    """A queue of their own, so that a quick case never waits for a large model."""


def _problems(*statuses: int) -> dict[int | str, dict[str, Any]]:
    return {status: {"model": schemas.Problem, "description": _CAUSES[status]} for status in statuses}


async def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


Served = Annotated[Service, Depends(_service)]
# The guards check the token, before any body is read; this dependency only puts it in the description.
router = APIRouter(
    prefix="/v1", dependencies=[Depends(HTTPBearer(auto_error=False))], responses=_problems(401, 403, 422)
)


@router.post("/checks", status_code=202, responses=_problems(413, 415, 429), openapi_extra=schemas.check_body())
async def start_check(request: Request, response: Response, service: Served) -> schemas.Accepted:
    """Queue a model, as the command `check` would check it."""
    with service.checks.place() as job:
        form = Form(job.folder, schemas.FILE_PARTS, schemas.FIELD_PARTS)
        await form.read(request, service.settings.max_upload_mb)
        if "model" not in form.files:
            raise HTTPException(422, "model is missing: send the IFC file as the part named model")
        options = _options(form.fields, service.settings)
        service.checks.start(job, CheckTask(job.folder, form.files.pop("model"), form.files, options))
    response.headers["Location"] = f"/v1/checks/{job.id}"
    return schemas.Accepted(id=job.id)


def _options(fields: dict[str, str], settings: Settings) -> Options:
    outputs = tuple(name.strip().lower() for name in fields.get("only", ",".join(SUFFIXES)).split(","))
    if strangers := [name for name in outputs if name not in SUFFIXES]:
        raise HTTPException(422, f"only: {unknown('output', strangers[0], SUFFIXES)}")
    version = fields.get("bcf_version", BCF_VERSIONS[0])
    if version not in BCF_VERSIONS:
        raise HTTPException(422, unknown("bcf_version", version, BCF_VERSIONS))
    try:
        grouped = TypeAdapter(bool).validate_python(fields.get("group", False))
    except ValidationError:
        raise HTTPException(422, "group must be true or false") from None
    product = Catalogue(settings.products).spell(fields["product"]) if "product" in fields else None
    return Options(product=product, outputs=outputs, bcf_version=version, grouped=grouped, products=settings.products)


@router.get("/checks/{id}", responses=_problems(404))
async def get_check(id: str, service: Served) -> schemas.CheckState:
    """How far a check is."""
    job = service.checks.find(id)
    stage, done = job.advance or ("Waiting", 0.0)
    outcome = job.outcome or Outcome()
    return schemas.CheckState.model_validate(
        {"state": job.state, "progress": round(done, 3), "error": outcome.error, "stage": stage,
         "summary": outcome.summary}
    )  # fmt: skip


@router.get(
    "/checks/{id}/files/{output}",
    response_model=Report,
    responses=_problems(404, 409) | {200: {"content": {media_type: {} for media_type in MEDIA_TYPES.values()}}},
)
async def get_file(id: str, output: Literal["json", "ifc", "bcf", "html", "xlsx"], service: Served) -> Response:
    """One output of a check that is done."""
    job = service.checks.find(id)
    if job.outcome is None or job.outcome.error:
        cause = f"failed: {job.outcome.error}" if job.outcome else f"is still {job.state}"
        raise HTTPException(409, f"there are no files, as the check {cause}")
    if not (job.folder / output).is_file():
        raise HTTPException(404, f"{output} was not among the outputs that this check was asked for")
    name = PurePosixPath(job.name).stem + SUFFIXES[output]
    return FileResponse(job.folder / output, media_type=MEDIA_TYPES[output], filename=name)


@router.delete("/checks/{id}", status_code=204, responses=_problems(404))
async def delete_check(id: str, service: Served) -> None:
    """Cancel a check, and remove its files."""
    await service.checks.remove(service.checks.find(id))


@router.post("/calc", response_model=Report, responses=_problems(413, 429), openapi_extra=schemas.calc_body())
async def calc(request: Request, service: Served) -> Response:
    """Check cases without a model, as `calc --json` does."""
    with service.calcs.place() as job:
        cases = Upload(job.folder / "cases.upload", "cases")
        await save_body(request, cases.path, min(MAX_CALC_MB, service.settings.max_upload_mb))
        is_json = "json" in request.headers.get("content-type", "").lower()
        running = service.calcs.start(job, CalcTask(job.folder, cases, is_json, service.settings.products))
    hang_up = asyncio.ensure_future(request.receive())
    try:
        await asyncio.wait([running, hang_up], return_when=asyncio.FIRST_COMPLETED)
        outcome = job.outcome or Outcome(error="the calculation was broken off")
        if outcome.error:
            raise HTTPException(422 if outcome.bad_input else 500, outcome.error)
        return Response(await asyncio.to_thread((job.folder / "json").read_bytes), media_type=MEDIA_TYPES["json"])
    finally:
        hang_up.cancel()
        await service.calcs.remove(job)


@router.get("/products", response_model=list[schemas.Product])
def products(service: Served) -> list[dict[str, Any]]:
    """The catalogue, as `products --json` gives it."""
    return list(map(product_data, in_order(Catalogue(service.settings.products))))
