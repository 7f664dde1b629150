import time


def wait_until(condition, seconds=120):
    """Wait for a state of another thread or process."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "It did not come about."
        time.sleep(0.005)
    return found
