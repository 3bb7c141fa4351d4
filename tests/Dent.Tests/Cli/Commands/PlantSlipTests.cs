namespace Dent.Tests.Cli.Commands;

/// <summary>The slips of someone who writes a control loop for the first time, and the help that each gets.</summary>
public sealed class PlantSlipTests : IDisposable
{
    private const string Plant = """
        actuator heater : 0..10 = 0
        state temp : real = 20 next temp + heater
        sensor probe : real = temp
        channel alarm

        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("system S = heater := 3 . nil", "a process sends to it")]
    [InlineData("detector d = alarm", "'sent(alarm)' says whether")]
    [InlineData("detector d = probe > 2", "Only a process can read a sensor")]
    [InlineData("system S = if probe > 2 then nil else nil", "receives its value with 'probe?x'")]
    [InlineData("system S = heater?old . nil", "keep its last command in a parameter")]
    [InlineData("system S = probe?x . heater!(x / 7) . nil", "With 'step 0' any real fits")]
    [InlineData("input air : 0..9 step 0 = normal(5, 1)", "For a disturbance, name a 'draw'")]
    [InlineData("function rate(t: real) = e ^ (-1 / t)", "write exp(x)")]
    [InlineData("state x : real = 2 next x * x system S = nil", "end a runaway with an invariant")]
    public void TheHelpSaysWhatToWrite(string slip, string help)
    {
        var result = workspace.DentWithInput(Plant + slip, "check", "-");
        Assert.Equal(2, result.Code);
        Assert.Contains(help, result.Error);
    }

    [Fact]
    public void ASimulationHasSlotsInPlaceOfAHorizon() =>
        Assert.Contains("'--slots'", workspace.Dent("simulate", "examples/tank.dent", "--horizon", "5").Error);

    [Fact]
    public void ARiskThatALimitCutShortSaysSoBeforeItsTable()
    {
        string[] question = ["risk", "examples/watched-tank.dent", "--attack", "Seize(gauge, 1, inf)"];
        var stopped = workspace.Dent([.. question, "--max-states", "500"]).Prose;
        Assert.Contains("so later slots may be worse. Honest", stopped);
        Assert.Contains("end the controller at its first alarm", stopped);
        Assert.DoesNotContain("may be worse", workspace.Dent([.. question, "--horizon", "3"]).Prose);
    }
}
