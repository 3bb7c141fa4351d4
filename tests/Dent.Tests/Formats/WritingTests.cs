using Dent.Formats;
using Dent.Formats.Writing;
using Dent.Numerics;
using Dent.Systems;
using Dent.Tests.Generators;
using Dent.Tests.Metric;

namespace Dent.Tests.Formats;

public class WritingTests
{
    private static readonly TransitionSystem Sample = new TransitionSystemBuilder()
        .Add(0, "c[1]!on", new Outcome(0, new Rational(1, 3)), new Outcome(1, new Rational(2, 3)))
        .Add(0, "tick", 1)
        .Build(new Outcome(0, new Rational(1, 4)), new Outcome(1, new Rational(3, 4)));

    [Fact]
    public void WritesAut() => Assert.Equal("des (0 1/4 1,2,2)\n(0,\"c[1]!on\",0 1/3 1)\n(0,\"tick\",1)\n", Text(writer => AutWriter.Write(writer, Sample)));

    [Fact]
    public void WritesDrnWithAChoiceInEveryState() => Assert.EndsWith(
        "@type: MDP\n@parameters\n\n@reward_models\n\n@nr_states\n3\n@nr_choices\n4\n@model\n"
        + "state 0\n\taction dent_c_lb_1_rb__out_on\n\t\t0 : 1/3\n\t\t1 : 2/3\n\taction tick\n\t\t1 : 1\n"
        + "state 1 deadlock\n\taction __NOLABEL__\n\t\t1 : 1\nstate 2 init dent_start\n\taction __NOLABEL__\n\t\t0 : 0.25\n\t\t1 : 0.75\n",
        Text(writer => DrnWriter.Write(writer, new(Sample))));

    [Fact]
    public void WritesPrismWithAChoiceInEveryState()
    {
        Assert.Equal(
            "3 4 6\n0 0 0 0.333333333333333333333 dent_c_lb_1_rb__out_on\n"
            + "0 0 1 0.666666666666666666667 dent_c_lb_1_rb__out_on\n0 1 1 1 tick\n1 0 1 1\n2 0 0 0.25\n2 0 1 0.75\n",
            Text(writer => PrismWriter.WriteTransitions(writer, new(Sample))));
        Assert.Equal("0=\"init\" 1=\"deadlock\" 2=\"dent_start\"\n1: 1\n2: 0 2\n", Text(writer => PrismWriter.WriteLabels(writer, new(Sample))));
    }

    [Fact]
    public void DotKeepsTextAsText()
    {
        var system = new TransitionSystemBuilder().Add(0, "a\"]; x [\\N&lt;\u0007", 0).Build(0);

        var dot = Text(writer => DotWriter.Write(writer, system, _ => "x = \"1\"\nend\\"));

        Assert.Contains("s0 [label=\"0\\nx = \\\"1\\\"\\lend\\\\\\l\"];", dot);
        Assert.Contains("s0 -> s0 [label=\" a\\\"]; x [\\\\N&amp;lt;\uFFFD\\l\"];", dot);
    }

    [Fact]
    public void RandomSystemsComeBackUnchanged() =>
        MetricChecks.ForSystems(200, seed => RandomSystems.Cyclic(seed, 2 + (seed % 9)), both => AssertComesBack(both.WithInitials(both.Initials[1])));

    [Theory]
    [InlineData("c?-0.5")]
    [InlineData("siren!")]
    [InlineData("tick(r[1]=presence, unsafe=false)")]
    [InlineData("tür_1!𝛼")]
    [InlineData("init")]
    [InlineData("7")]
    [InlineData("__NOLABEL__")]
    [InlineData("dent_a")]
    [InlineData("dent_a_out_")]
    [InlineData("say \"hi\"\n)")]
    public void AnyLabelIsLegalAndComesBack(string label)
    {
        Assert.Matches("^dent_[A-Za-z0-9_]+$", ActionNames.AsIdentifier(label));
        Assert.DoesNotMatch("[\"\n]", ActionNames.AsQuotable(label));
        AssertComesBack(new TransitionSystemBuilder().Add(0, label, 1).Build(0));
    }

    [Fact]
    public void NoTwoLabelsShareASpelling()
    {
        string[] pieces = ["_", "!", "out", "dent_", "a", "é", "u00E9", "1"];
        var labels = from first in pieces from second in pieces from third in pieces from fourth in pieces.Append("") select first + second + third + fourth;

        Assert.All(labels, label => Assert.Equal((label, label), (ActionNames.Decode(ActionNames.AsIdentifier(label)), ActionNames.Decode(ActionNames.AsQuotable(label)))));
    }

    private static void AssertComesBack(TransitionSystem system)
    {
        var process = new DecisionProcess(system);
        var storm = Imported.Read(Text(writer => DrnWriter.Write(writer, process))).System;
        var prism = Imported.Read(Text(writer => PrismWriter.WriteTransitions(writer, process)), labels: Text(writer => PrismWriter.WriteLabels(writer, process))).System;

        Assert.Equal(system.Show(), Imported.Read(Text(writer => AutWriter.Write(writer, system))).System.Show());
        Assert.All([storm, prism], read => Assert.Equal(system.Show(), read.Keep((state, _) => state < system.StateCount).Show()));
    }

    private static string Text(Action<TextWriter> write)
    {
        using var writer = new StringWriter();
        write(writer);
        return writer.ToString();
    }
}
