using Dent.Control;

namespace Dent.Cli.Hosting;

/// <summary>A limit that stopped a command before it had anything to show, with what the user might try.</summary>
internal sealed class AdvisedLimitException(string reason, string advice) : Exception(reason)
{
    public string Advice { get; } = advice;

    /// <summary>Does the work, and adds the advice, if there is any, to a limit that ends it.</summary>
    public static T Around<T>(string? advice, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (OutOfBudgetException exhausted) when (advice is not null)
        {
            throw new AdvisedLimitException(exhausted.Message, advice);
        }
    }
}
