from area.dashboard import cache


def test_the_cache_forgets_the_oldest_when_its_bytes_run_out():
    made = []

    def fetch(key, size):
        return cache.cached(("test", key), lambda: made.append(key) or key, lambda _: size)

    large = cache._MAX_BYTES // 2
    assert [fetch(key, large) for key in "abbca"] == list("abbca")
    assert made == list("abca")
    assert [fetch("too large", 3 * large), fetch("a", large)] == ["too large", "a"]
    assert made[4:] == ["too large"]
