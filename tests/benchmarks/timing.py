import statistics
import time
import tracemalloc


def seconds(work, repeats=7):
    """The median, after one run to warm up."""
    times = []
    for _ in range(repeats + 1):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def peak_memory(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def ms(duration):
    return f"{1000 * duration:.3g} ms" if duration < 1 else f"{duration:.3g} s"
