"""What a host should show for a report."""

from engine.results.assessment import Status, worst


def statuses(report):
    """By GlobalId, the worst status among the items that an element takes."""
    guids = {item["guids"][0] for item in report["items"]}
    return {guid: worst(Status(i["status"]) for i in report["items"] if i["guids"][0] == guid).value for guid in guids}
