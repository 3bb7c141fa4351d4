namespace Dent.Semantics;

/// <summary>
/// Lets threads share the caches of the transition rules without locks. While the gate is shut the caches are only
/// read, and a state that needs a new entry is left for one thread to do in order. So all numbering is the same on any
/// number of threads.
/// </summary>
internal sealed class CacheGate
{
    public bool IsShut { get; set; }

    /// <summary>How many entries have been made.</summary>
    public long Writes { get; private set; }

    /// <summary>Call before anything that might add to a cache.</summary>
    public void BeforeWrite()
    {
        if (IsShut)
        {
            throw new CacheMissException();
        }

        Writes++;
    }
}

internal sealed class CacheMissException : Exception;
