"""What every page of a shared server has."""

from functools import cache

import streamlit as st

from area import limits
from area.dashboard.notices import notice, small_print
from area.dashboard.share.mode import is_shared
from area.dashboard.share.wording import NO_LOGIN, share_in_words, tell_host


def state_share() -> None:
    """For the title row."""
    if is_shared():
        tell_host()  # `streamlit run` gives no earlier chance
        _lower_file_limits()
        with st.popover("Shared, no login", type="tertiary", key="share"):
            st.markdown(
                f"{NO_LOGIN}\n\nYour share:\n{share_in_words()}\n\nFor more, run `area app` on your own machine."
            )


def upload_megabytes(usual_bytes: int) -> int:
    return (limits.SHARED_FILE_BYTES if is_shared() else usual_bytes) // 2**20


def state_file_share() -> None:
    """For beside an uploader, which itself refuses a file that is too large."""
    if is_shared():
        most = limits.SHARED_FILE_BYTES // 2**20
        small_print(
            f"This shared server takes {most} MB of files at once. For more, run `area app` on your own machine."
        )


def files_fit(sizes: list[int]) -> bool:
    """If not, the page says so."""
    if is_shared() and sum(sizes) > limits.SHARED_FILE_BYTES:
        notice(f"These files hold {sum(sizes) / 2**20:.1f} MB, which is more than your share. Remove some.", "error")
        return False
    return True


@cache
def _lower_file_limits() -> None:
    """For the whole process, as the readers check these deep inside, while they unpack."""
    limits.MAX_FILE_BYTES = limits.SHARED_FILE_BYTES
    limits.MAX_FILE_CELLS = limits.MAX_FOLDER_CELLS = limits.SHARED_FILE_CELLS
    limits.MAX_FOLDER_FILES = limits.SHARED_FOLDER_FILES
    limits.MAX_UNPACKED_BYTES = limits.MAX_SAVED_RUN_BYTES = limits.MAX_FOLDER_BYTES = limits.SHARED_UNPACKED_BYTES
