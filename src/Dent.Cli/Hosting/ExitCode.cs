namespace Dent.Cli.Hosting;

internal enum ExitCode
{
    Finished = 0,
    ThresholdExceeded = 1,
    BadInput = 2,
    LimitReached = 3,

    /// <summary>A fault in Dent itself: <c>EX_SOFTWARE</c> of sysexits.h.</summary>
    InternalError = 70,

    /// <summary>What a shell reports for a program ended by SIGINT.</summary>
    Interrupted = 130,

    /// <summary>What a shell reports for a program ended by SIGPIPE.</summary>
    ClosedPipe = 141,
}
