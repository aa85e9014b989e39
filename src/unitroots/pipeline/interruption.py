"""How a job answers Ctrl-C."""

import signal


def end_silently_on_ctrl_c() -> None:
    """Have Ctrl-C end this process with no traceback, since Snakemake gets it too and reports it.

    A run that a script started in the background ignores Ctrl-C, and then so must its jobs.
    """
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
