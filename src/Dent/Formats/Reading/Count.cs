using Dent.Text;

namespace Dent.Formats.Reading;

/// <summary>A whole number that a file claims, and where.</summary>
internal readonly record struct Count(Location Place, long Value)
{
    public int AsState(int stateCount) =>
        Value < stateCount ? (int)Value : throw ImportErrors.NoSuchState(Place, stateCount);

    public void Check(long found, string things)
    {
        if (found != Value)
        {
            throw ImportErrors.WrongCount(Place, things, found);
        }
    }
}
