using Dent.Analysis;
using Dent.Binding;
using Dent.Semantics;
using Dent.Semantics.Physical;
using Dent.Systems;
using Dent.Tests.Reference;

namespace Dent.Tests.Generators;

public sealed class RandomModelsTests
{
    private static readonly Dictionary<string, Func<int, RandomModel>> Generators = new()
    {
        [nameof(RandomModels.Calculus)] = RandomModels.Calculus,
        [nameof(RandomModels.Physical)] = RandomModels.Physical,
        [nameof(RandomModels.Network)] = RandomModels.Network,
    };

    [Theory]
    [InlineData(nameof(RandomModels.Calculus), 100, 60)]
    [InlineData(nameof(RandomModels.Physical), 100, 60)]
    [InlineData(nameof(RandomModels.Network), 12, 2000)]
    public void ModelsAreValidAndMostlySmall(string generator, int seeds, int states)
    {
        var systems = Enumerable.Range(0, seeds).Select(seed => Explore(generator, seed, states)).OfType<TransitionSystem>().ToList();

        Assert.InRange(systems.Count, seeds * 2 / 3, seeds);
    }

    [Theory]
    [InlineData(nameof(RandomModels.Calculus))]
    [InlineData(nameof(RandomModels.Physical))]
    public void AThirdOfTheAttacksHaveAFractionalImpact(string generator)
    {
        var systems = Enumerable.Range(0, 60).Select(seed => Explore(generator, seed, 30)).OfType<TransitionSystem>().ToList();
        var impacts = systems.Select(system => new ReferenceMetric(system).Curve(4)[^1]).ToList();

        Assert.InRange(impacts.Count(impact => impact > 0 && impact < 1), Math.Max(1, impacts.Count / 3), impacts.Count);
    }

    [Theory]
    [InlineData(nameof(RandomModels.Physical))]
    [InlineData(nameof(RandomModels.Network))]
    public void EveryFormOfTheLanguageOccursInTheFirstHundredModels(string generator)
    {
        var sources = Enumerable.Range(0, 100).Select(seed => Generators[generator](seed).Source).ToList();
        string[] forms =
        [
            "function ", "(let ", ". let ", "draw ", "if gust ", "sum(", "count(", "any(", "all(", "^ 2", "^ 0.5",
            "clamp(", "round(", "dither(", "normal(", "sqrt(", "exp(", "log(", "sin(", "cos(",
        ];

        Assert.All(forms, form => Assert.Contains(sources, source => source.Contains(form, StringComparison.Ordinal)));
    }

    [Fact]
    public void SomeNetworksHaveStateVariablesThatShareADraw()
    {
        static bool Shares(RandomModel source)
        {
            var (model, ports) = (Model.Parse(source.Source).Bound, new Ports());
            var variables = model.Devices.Where(device => device.Next is not null).SelectMany(ports.Members);
            var draws = variables.SelectMany(variable => ports.Sources(variable))
                .Where(source => ports[source].Kind == DeviceKind.Draw).ToList();
            return draws.Distinct().Count() < draws.Count;
        }

        Assert.InRange(Enumerable.Range(0, 100).Select(RandomModels.Network).Count(Shares), 5, 100);
    }

    private static TransitionSystem? Explore(string generator, int seed, int maxStates)
    {
        var source = Generators[generator](seed).Source;
        TransitionSystem? system = null;
        var failure = Record.Exception(() =>
        {
            var model = Model.Parse(source);
            system = ReferenceSemantics.Build(model.Bound, model.ChooseSystem("Sys").Definition, model.ChooseAttack("Attack").Definition, hideEnvironment: false, maxStates);
            Assert.False(system is not null && IsZeno(system), "A cycle has no tick.");
        });
        Assert.True(failure is null, $"{generator}({seed}): {failure?.Message}\n{source}");
        return system;
    }

    // What remains after dropping, again and again, the states with no untimed move into the remainder lies on or before a cycle.
    private static bool IsZeno(TransitionSystem system)
    {
        var remaining = Enumerable.Range(0, system.StateCount).ToHashSet();
        bool Ends(int state) => system.Moves(state).ToArray().All(move => system.IsTimed(move.Label) || !system.Target(move).ToArray().Any(to => remaining.Contains(to.State)));
        while (remaining.Where(Ends).ToList() is [_, ..] ended)
        {
            remaining.ExceptWith(ended);
        }

        return remaining.Count > 0;
    }
}
