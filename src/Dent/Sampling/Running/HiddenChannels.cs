using System.Runtime.CompilerServices;

namespace Dent.Sampling.Running;

/// <summary>
/// The channels that are hidden round a process, inside the system's outermost restriction. Each use of a restriction
/// makes a <em>room</em> with a number of its own, and two processes meet on a channel only if it is in the same room
/// for both.
/// </summary>
internal sealed class HiddenChannels
{
    /// <summary>The room of a port that is hidden nowhere, or only by the outermost restriction.</summary>
    public const long NoRoom = 0;

    // The innermost comes first.
    private readonly (int First, int End, long Room)[] hidden;

    private HiddenChannels((int First, int End, long Room)[] hidden) => this.hidden = hidden;

    public static HiddenChannels Outermost { get; } = new([]);

    /// <summary>
    /// Rooms that the new one covers are left out, so that recursion through a restriction does not pile them up.
    /// </summary>
    public HiddenChannels Hiding(int first, int count, long room) =>
        new([(first, first + count, room), .. hidden.Where(outer => outer.First < first || outer.End > first + count)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long RoomOf(int port)
    {
        foreach (var (first, end, room) in hidden)
        {
            if (first <= port && port < end)
            {
                return room;
            }
        }

        return NoRoom;
    }
}
