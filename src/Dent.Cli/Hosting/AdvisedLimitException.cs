namespace Dent.Cli.Hosting;

/// <summary>A limit that stopped a command before it had anything to show, with what the user might try.</summary>
internal sealed class AdvisedLimitException(string reason, string advice) : Exception(reason)
{
    public string Advice { get; } = advice;
}
