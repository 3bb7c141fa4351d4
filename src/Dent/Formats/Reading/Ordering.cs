namespace Dent.Formats.Reading;

internal static class Ordering
{
    /// <summary>
    /// A stable sort that costs one pass when the list is in order already, as in files that tools wrote.
    /// </summary>
    public static List<T> InOrderOf<T>(this List<T> items, Func<T, long> key)
    {
        for (var index = 1; index < items.Count; index++)
        {
            if (key(items[index - 1]) > key(items[index]))
            {
                return [.. items.OrderBy(key)];
            }
        }

        return items;
    }
}
