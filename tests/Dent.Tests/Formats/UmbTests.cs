using System.Numerics;
using System.Text;
using Dent.Formats;
using Dent.Formats.Packing;
using Dent.Text;

namespace Dent.Tests.Formats;

/// <summary>Archives made by hand, for what the format allows and PRISM does not write.</summary>
public class UmbTests
{
    private const string Index = """
        { "format-version": 1, "format-revision": 0,
          "transition-system": { "time": "discrete", "#players": 0, "#states": 2, "#initial-states": 1, "#choices": 2,
            "#choice-actions": 2, "#branches": 2, "#branch-actions": 0, "#observations": 0,
            "branch-probability-type": { "type": "double" } },
          "annotations": { "aps": { "end": { "applies-to": ["states"], "type": { "type": "bool" } } } } }
        """;

    private readonly Dictionary<string, byte[]> members = new()
    {
        ["index.json"] = Encoding.UTF8.GetBytes(Index),
        ["state-is-initial.bin"] = Words(1),
        ["choice-to-branches.bin"] = Words(0, 2, 2),
        ["branch-to-target.bin"] = Words(0, 1),
        ["branch-to-probability.bin"] = [.. BitConverter.GetBytes(0.9), .. BitConverter.GetBytes(1 - 0.9)],
        ["actions/choices/values.bin"] = [1, 0, 0, 0, 0, 0, 0, 0],
        ["actions/choices/string-mapping.bin"] = Words(0, 0, 4),
        ["actions/choices/strings.bin"] = "tür"u8.ToArray(),
        ["annotations/aps/end/states/values.bin"] = Words(2),
    };

    [Fact]
    public void AChainMayNameItsChoicesAndHaveAnEmptyOne()
    {
        Assert.Equal("from 0; 0 tür 9/10:0+1/10:1", Read());
        Assert.Equal("from 0; 0 {} 9/10:0+1/10:1; 1 {end} 1", Read(byLabels: true));
    }

    [Fact]
    public void RationalsMayBeWide()
    {
        var bottom = BigInteger.Pow(3, 70);
        EditIndex("\"double\"", "\"rational\", \"size\": 256");
        members["branch-to-probability.bin"] = [.. new[] { 1, bottom, bottom - 1, bottom }.SelectMany(Wide)];

        Assert.Equal($"from 0; 0 tür 1/{bottom}:0+{bottom - 1}/{bottom}:1", Read());

        static IEnumerable<byte> Wide(BigInteger value) => value.ToByteArray().Concat(new byte[16]).Take(16);
    }

    [Theory]
    [InlineData("\"discrete\"", "\"stochastic\"", "D403: 'm.umb' cannot be read: CTMC")]
    [InlineData("\"#players\": 0", "\"#players\": 2", "D403: 'm.umb' cannot be read: game")]
    [InlineData("\"#observations\": 0", "\"#observations\": 1", "D403: 'm.umb' cannot be read: POMDP")]
    [InlineData("\"double\"", "\"double-interval\"", "D403: 'm.umb' cannot be read: interval")]
    [InlineData("-version\": 1", "-version\": 2", "D427: index.json in 'm.umb' is of version 2")]
    [InlineData("\"annotations\":", "annotations", "D427: index.json in 'm.umb' is not JSON from line 5")]
    [InlineData("\"#states\": 2", "\"#states\": -2", "needs a count as '#states'")]
    [InlineData("\"#states\": 2", "\"#states\": 9223372036854775807", "state-to-choices.bin in 'm.umb' is missing")]
    [InlineData("\"#choices\": 2", "\"#choices\": 9223372036854775807", "calls for 73786976294838206464")]
    [InlineData("\"#branches\": 2", "\"#branches\": 4000000000", "has 16 bytes, but the index calls for 32000000000")]
    [InlineData("\"#initial-states\": 1", "\"#initial-states\": 2", "marks 1 states, but the index claims 2")]
    public void RefusesABadIndex(string good, string bad, string expected)
    {
        EditIndex(good, bad);

        Assert.Contains(expected, Assert.Throws<InvalidInputException>(() => Read()).Message);
    }

    [Theory]
    [InlineData("branch-to-target.bin", "has 2 as entry 1, but there are only 2 states", 0L, 2L)]
    [InlineData("choice-to-branches.bin", "falls from entry 1 to the next", 0L, 3L, 2L)]
    [InlineData("choice-to-branches.bin", "runs from 0 to 1, and not from 0 to 2", 0L, 1L, 1L)]
    [InlineData("state-to-choices.bin", "gives state 0 of a DTMC a second choice", 0L, 2L, 2L)]
    [InlineData("state-is-initial.bin", "marks state 2", 4L)]
    [InlineData("branch-to-probability.bin", "has NaN as entry 0", -1L, 0L)]
    [InlineData("branch-to-probability.bin", "D409: at choice 0 of 'm.umb', the probabilities", 0L, 0L)]
    public void RefusesABadMember(string name, string expected, params long[] words)
    {
        members[name] = Words(words);

        Assert.Contains(expected, Assert.Throws<InvalidInputException>(() => Read()).Message);
    }

    private static byte[] Words(params long[] words) => [.. words.SelectMany(BitConverter.GetBytes)];

    private void EditIndex(string before, string after) =>
        members["index.json"] = Encoding.UTF8.GetBytes(Index.Replace(before, after));

    private string Read(bool byLabels = false)
    {
        var archive = new MemoryStream(FormatWorkspace.Tar(members.Select(member => (member.Key, member.Value))));
        var input = new Unpacker(1 << 20, new()).Read(archive, "m.umb");
        return Import.Of([input], new() { ByLabels = byLabels }, _ => null, new()).Files[0].System.Show();
    }
}
