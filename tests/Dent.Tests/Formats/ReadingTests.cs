using System.Globalization;
using System.Text;
using Dent.Formats;
using Dent.Tests.Cli;
using Dent.Text;

namespace Dent.Tests.Formats;

public class ReadingTests
{
    private const string Coin = "from 0; 0 toss 1/4:0+3/4:1; 0 tau 1";

    public static TheoryData<string, string> Coins => new()
    {
        { "aut", "des (0, 2, 2)\n(0, \"toss\", 0 1 / 8 0 1/8 1)\n(0, tau, 1)\n" },
        { "drn", "// café\n@type: MDP\n@value_type: double\n@parameters\n\n@placeholders\n$0 : 1/4\n@reward_models\ncost time\n@nr_states\n2\n@nr_choices\n2\n@model\n"
            + "state 0 [1, 2] init \"a b\"\n\taction toss [0, 1]\n\t\t0 : $0\n\t\t1 : 7.5e-1\n\taction 1 [0, 0]\n\t\t1 : 1\nstate 1 [0, 0]\n" },
        { "tra", "# Transitions (MDP)\n2 2 3\n0 1 1 1\n0 0 0 0.25 toss\n0 0 1 3/4 toss\n" },
        { "tra", "2 2 3\n0 0.25:0 0.75:1 toss\n0 1:1\n" },
    };

    [Theory]
    [MemberData(nameof(Coins))]
    public void ReadsAFileHoweverItWasSaved(string extension, string text)
    {
        using var workspace = new Workspace();
        Encoding[] encodings = [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];
        string[] texts = [text, text.Replace("\n", "\r\n"), text.Replace('\n', '\r'), text.TrimEnd(), text.Replace(' ', '\t'), text.Replace(' ', '\u00A0'), text.Replace("\n", " \n\n")];
        foreach (var name in new[] { $"a coin é.{extension}", $"COIN.{extension.ToUpperInvariant()}", "coin.txt" })
        {
            foreach (var (encoding, saved) in encodings.SelectMany(encoding => texts.Select(saved => (encoding, saved))))
            {
                File.WriteAllText(workspace.PathOf(name), saved, encoding);

                var file = SystemFile.Load(workspace.PathOf(name));

                Assert.Equal(Coin, file.System.Show());
                Assert.Empty(file.Warnings);
            }
        }
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void TheLocaleDoesNotMatter(string culture)
    {
        // Each test runs in its own context, so the culture ends with it.
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);

        Assert.All(Coins, coin => Assert.Equal(Coin, Imported.Read(coin.Data.Item2).System.Show()));
    }

    [Theory]
    [InlineData("des (0 1/3 1,1,2)\n(1,“tau”,0)", "from 1/3:0+2/3:1; 1 tau 0")]
    [InlineData("des (0,2,2)\n(1, r(a, b), 0)\n(0,\"c(\"x\", y)\",1)", "from 0; 0 c(\"x\", y) 1; 1 r(a,b) 0")]
    [InlineData("des (0,2,2)\n(0,\"b|a(x|y)\",1)\n(0,\"i\",0 1/1 1)", "from 0; 0 a(x|y)|b 1; 0 i 0")]
    [InlineData("3 3\n1 1:2 go\n0 0.5:1 0.5:2\n2", "from 0; 0 tau 1/2:1+1/2:2; 1 go 2")]
    [InlineData("2 3\n0 0 0.5\n1 1 1 go\n0 1 0.5", "from 0; 0 tau 1/2:0+1/2:1; 1 go 1")]
    [InlineData(Imported.DrnHeader + "state 0 init [1]\naction __NOLABEL__\n0 : 1\nstate 1 init deadlock\naction 0\n1 : 1", "from 0 or 1; 0 tau 0")]
    public void ReadsEachForm(string text, string expected) => Assert.Equal(expected, Imported.Read(text).System.Show());

    [Fact]
    public void FindsTheLabelsInAnyCase()
    {
        using var workspace = new Workspace();
        workspace.Write("M.TRA", "2 1\n1 0 1 go");
        workspace.Write("M.LAB", "# Labels\r0=\"init\"\r1: 0");

        Assert.Equal("from 1; 1 go 0", SystemFile.Load(workspace.PathOf("M.TRA")).System.Show());
    }

    [Fact]
    public void RepairsEqualRowsAlikeWithOneNote()
    {
        const string Third = "0.3333333";

        var (system, warnings) = Imported.Read($"3 7\n0 {Third}:0 {Third}:1 {Third}:2 a\n1 0.2:0 0.800001:1 a\n2 0.800001:1 0.2:0 a");

        Assert.Equal("from 0; 0 a 1/3:0+1/3:1+1/3:2; 1 a 200000/1000001:0+800001/1000001:1; 2 a 200000/1000001:0+800001/1000001:1", system.Show());
        Assert.StartsWith("note D416: 3 rows miss 1 by rounding", Assert.Single(warnings).ToString());
    }

    [Theory]
    [InlineData("file", "hello", "1:1: error D401")]
    [InlineData("a.tra", "dtmc\n0 0 1", "1:1: error D401")]
    [InlineData("a.aut", "", "1:1: error D402: expected the header")]
    [InlineData("a.drn", "", "1:1: error D402: expected '@model', found the end of the file")]
    [InlineData("a.tra", "", "1:1: error D402: expected the number of states")]
    [InlineData("file", "des (0,1,2)\n(0,\"a\",1", "2:9: error D402: expected ')'")]
    [InlineData("file", "des (0,1,2)\n(0,\"a,1)", "2:4: error D402: expected a name between two quotes")]
    [InlineData("file", "des (0,1,2)\n(0,\"a\",1 1/2)", "2:13: error D402: expected a state's number, found ')'")]
    [InlineData("file", "des (0,0,0)", "1:10: error D402: expected at least 1 state")]
    [InlineData("file", "2 1\n0 0 1 1", "2:7: error D402: expected an action's name")]
    [InlineData("file", "@type: MDP\n@model", "2:7: error D402: expected '@nr_states'")]
    [InlineData("file", Imported.DrnHeader + "state 1", "9:7: error D402: expected the next state, 0")]
    [InlineData("file", Imported.DrnHeader + "state 0\n1 : 1", "10:1: error D402: expected 'state' or 'action'")]
    [InlineData("file", "@type: CTMC", "1:8: error D403: CTMC models")]
    [InlineData("file", "@type: POMDP", "1:8: error D403: POMDP models")]
    [InlineData("file", "@type: Markov Automaton", "1:8: error D403: Markov automaton models")]
    [InlineData("file", "@type: MDP\n@value_type: double-interval", "2:14: error D403: interval models")]
    [InlineData("file", "@type: DTMC\n@parameters\np q", "3:1: error D403: parametric models")]
    [InlineData("file", "# Transitions (CTMC)\n1 1\n0 0 1", "1:16: error D403: CTMC models")]
    [InlineData("file", "1 1\n0 0 [0.4,1]", "2:5: error D403: interval models")]
    [InlineData("file", "1 1 1 1", "1:7: error D403: POMDP models")]
    [InlineData("file", "des (0,1000000000000,2)\n(0,a,1)", "1:8: error D404: the header claims 1000000000000 transitions, but the file has 1")]
    [InlineData("file", "2 2 1\n0 0 1 1", "1:3: error D404: the header claims 2 choices, but the file has 1")]
    [InlineData("file", "2 2\n0 1 1", "1:3: error D404")]
    [InlineData("file", Imported.DrnHeader + "state 0", "7:1: error D404: the header claims 2 states, but the file has 1")]
    [InlineData("file", "des (0,1,2000000000)\n(1999999999,a,1)", "1:10: error D405")]
    [InlineData("file", "1000000000000 1\n0 1 1", "1:1: error D405")]
    [InlineData("file", "@nr_states\n99999999999999999999999", "2:1: error D405")]
    [InlineData("file", "des (4294967296,0,2)", "1:6: error D406: there is no state 4294967296")]
    [InlineData("file", "des (0,1,2)\n(0,a,2 1/2 0)", "2:6: error D406")]
    [InlineData("file", "2 1\n0 1 0,5", "2:5: error D407: expected a probability, found '0,5'")]
    [InlineData("file", "des (0,1,2)\n(0,a,1 0,5 0)", "2:8: error D407: expected a probability, found '0,5'")]
    [InlineData("file", "des (0,1,2)\n(0,a,1 1/0 0)", "2:8: error D407")]
    [InlineData("file", "2 2\n0 1 -1\n0 0 2", "2:5: error D407: the probability -1 is negative")]
    [InlineData("file", "2 1\n0 1 1e999999999", "2:5: error D408")]
    [InlineData("file", "2 2\n1 1 1/3\n1 0 1/3", "2:1: error D409: the probabilities of a move of state 1 sum to 2/3, not 1")]
    [InlineData("file", "2 1\n1 1 0.9999989", "2:1: error D409")]
    [InlineData("file", "des (0,1,2)\n(0,a,1 3/2 0)", "2:6: error D409: the probabilities of a move of state 0 sum to 1.5")]
    [InlineData("file", "2 2\n0 0 0.5 a\n0 1 0.5 b", "3:1: error D410")]
    [InlineData("file", "@type: DTMC\n@nr_states\n1\n@model\nstate 0\naction 0\n0 : 1\naction 1\n0 : 1", "8:1: error D411")]
    public void RefusesWithThePlaceAndTheCause(string name, string text, string expected) =>
        Assert.StartsWith($"{name}:{expected}", Assert.Throws<InvalidInputException>(() => Imported.Read(text, name: name)).Message);

    [Theory]
    [InlineData("0=\"init\"\n0: 0 1", "labels:2:6: error D412")]
    [InlineData("0=\"init\"\n2: 0", "labels:2:1: error D406")]
    [InlineData("0=\"init\" 0=\"a\"", "labels:1:10: error D402")]
    [InlineData("", "labels:1:1: error D402")]
    public void RefusesBadLabels(string labels, string expected) =>
        Assert.StartsWith(expected, Assert.Throws<InvalidInputException>(() => Imported.Read("2 1\n0 1 1", labels: labels)).Message);

    [Fact]
    public void RefusesARowWhoseSumGrowsWithoutBound()
    {
        var row = string.Join(' ', Enumerable.Range(1, 50).Select(last => $"1/1{new string('0', 999)}{last}:0"));

        Assert.Contains("D408", Assert.Throws<InvalidInputException>(() => Imported.Read($"1 50\n0 {row}")).Message);
    }

    [Theory]
    [MemberData(nameof(Coins))]
    public void ADamagedFileIsReadOrRefused(string extension, string text)
    {
        const string Inserts = "\n \"(),:/[]@#$=0192.e-|a";
        for (var seed = 0; seed < 2000; seed++)
        {
            var random = new Random(seed);
            var damaged = new StringBuilder(text);
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var place = random.Next(damaged.Length);
                damaged.Remove(place, Math.Min(random.Next(3), damaged.Length - place)).Insert(place, Inserts[random.Next(Inserts.Length)].ToString(), random.Next(2));
            }

            var fault = Record.Exception(() => Imported.Read(damaged.ToString(), name: $"a.{extension}").System.Show());

            Assert.True(fault is null or InvalidInputException { Diagnostics: [{ Line: > 0 }] }, $"{damaged}\n{fault}");
        }
    }
}
