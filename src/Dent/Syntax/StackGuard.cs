using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Dent.Syntax;

/// <summary>
/// Lets recursion over the deepest model allowed run on any caller's thread, however small its stack.
/// </summary>
internal static class StackGuard
{
    private const int FreshStackBytes = 16 << 20;

    public static bool HasRoom => RuntimeHelpers.TryEnsureSufficientExecutionStack();

    /// <summary>Does the work here if the stack has room, and else waits for it on a fresh one.</summary>
    public static T Run<T>(Func<T> work) => HasRoom ? work() : RunOnFreshStack(work);

    private static T RunOnFreshStack<T>(Func<T> work)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Work, FreshStackBytes);
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception fault)
            {
                failure = ExceptionDispatchInfo.Capture(fault);
            }
        }
    }
}
