import pytest
from hypothesis import HealthCheck, settings

# Seeded and quick. No deadline, as the first example may compile a kernel.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _temporary_store(tmp_path_factory):
    """Keeps the Study page, in this process and in servers, out of the user's cache folder."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("AREA_STORE", str(tmp_path_factory.mktemp("store")))
        yield
