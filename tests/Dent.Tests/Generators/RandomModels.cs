namespace Dent.Tests.Generators;

/// <summary>The text of a model with the parameterless <c>system Sys</c> and <c>attack Attack</c>.</summary>
internal sealed record RandomModel(string Source);

/// <summary>Seeded, valid models: none is Zeno, leaves its ranges or has infinitely many states.</summary>
internal static class RandomModels
{
    /// <summary>A small model in the paper's calculus, with an attack on sensors.</summary>
    public static RandomModel Calculus(int seed)
    {
        var dice = new Dice(seed);
        var model = new ModelWriter(dice);
        var input = dice.Percent(40) ? model.Input("r") : null;
        List<Wire> sensors = [model.Sensor("s", input)];
        if (dice.Percent(35))
        {
            sensors.Add(model.Sensor("t", dice.Percent(50) ? input : null));
        }

        var (system, _) = Logic(dice, model, sensors, [], company: input is null ? 65 : 20);
        var attacks = new AttackWriter(dice, model);
        var attack = attacks.Written(sensors[0], sensors);
        return model.Finish(system, dice.Percent(8) ? $"{attack} || {attacks.Written(sensors[^1], sensors)}" : attack);
    }

    /// <summary>A small control loop, with an attack on its sensor, its actuator or a private channel.</summary>
    public static RandomModel Physical(int seed)
    {
        var dice = new Dice(seed);
        var model = new ModelWriter(dice);
        var actuator = model.Actuator("a");
        var input = dice.Percent(20) ? model.Input("r") : null;
        var state = model.State("x", input is null ? [actuator] : [input, actuator]);
        var sensor = model.Sensor("s", dice.Pick(state, state, state, input ?? actuator));
        if (dice.Percent(90))
        {
            model.Observe("seen", dice.Pick(state, actuator, actuator));
        }

        if (dice.Percent(15))
        {
            model.Invariant(dice.Pick<Wire[]>([state], [state, actuator]));
        }

        var (system, link) = Logic(dice, model, [sensor], [actuator], company: input is null ? 30 : 0);
        var attacks = new AttackWriter(dice, model);
        return model.Finish(
            system,
            link is not null && dice.Percent(50) ? attacks.OnCommand(link, [sensor])
            : dice.Percent(20) ? attacks.OnCommand(actuator, [sensor])
            : dice.Percent(20) ? attacks.Written(sensor, [sensor]) : attacks.OnSensor(sensor));
    }

    /// <summary>
    /// A control loop that often breaks an invariant, shows little and skips slots, under an attack that may come late.
    /// </summary>
    public static RandomModel Fragile(int seed)
    {
        var dice = new Dice(seed);
        var model = new ModelWriter(dice);
        var actuator = model.Actuator("a");
        var state = model.State("x", [actuator]);
        var sensor = dice.Percent(60) ? model.ExactSensor("s", state) : model.Sensor("s", state);
        if (dice.Percent(25))
        {
            model.Observe("seen", dice.Pick(state, actuator));
        }

        if (dice.Percent(35))
        {
            model.Invariant(dice.Pick<Wire[]>([state], [actuator], [state, actuator]));
        }

        var ageing = dice.Pick("0", "0", "1", "uniform(0..1)", "uniform(1..2)");
        model.Line($"state age : 0..5 = 0 next min(5, age + {ageing})");
        model.Line($"invariant age < {dice.Between(1, 4)}");
        var command = model.Value(actuator.Sort, [sensor with { Name = "v" }]);
        var (system, link) = dice.Percent(40)
            ? Logic(dice, model, [sensor], [actuator], company: 50)
            : ($"s?v . a!{command} . tick^{dice.Pick(1, 2, 3)} . Sys", null);
        var attacks = new AttackWriter(dice, model);
        var attack = dice.Percent(40) ? attacks.OnCommand(dice.Pick(actuator, link ?? actuator), [sensor])
            : dice.Percent(25) ? attacks.Written(sensor, [sensor])
            : attacks.OnSensor(sensor);
        return model.Finish(system, dice.Pick("", "", "tick . ", "tick^3 . ") + attack);
    }

    /// <summary>Three to five components that own or share their physics and talk over hidden channels, under one or two attacks.</summary>
    public static RandomModel Network(int seed) => new NetworkWriter(new Dice(seed)).Write();

    /// <summary>
    /// One to three controllers that often share devices, under attacks that fork and race with each other.
    /// </summary>
    public static RandomModel Races(int seed) => new RaceWriter(new Dice(seed)).Write(apart: false);

    /// <summary>The same attacks on three or four controllers that mostly keep to their own devices.</summary>
    public static RandomModel RacesApart(int seed) => new RaceWriter(new Dice(seed)).Write(apart: true);

    // A controller alone or, with the chance `company`, reporting over a link to a process that acts for it.
    private static (string System, Wire? Link) Logic(Dice dice, ModelWriter model, List<Wire> sensors, Wire[] actuators, int company)
    {
        var link = model.Channel("c", dice.Percent(25) ? Sort.None : model.TwoValues());
        Wire[] outputs = [.. actuators, model.Channel("out", dice.Percent(30) ? Sort.None : model.TwoValues())];
        Wire[] heard = dice.Percent(20) ? [.. sensors, model.Channel("ask", dice.Pick(Sort.None, Sort.Bool))] : [.. sensors];
        string Define(string name, Wire source, Wire[] writes, int length)
        {
            model.Line($"process {name} = {new ProcessWriter(dice, model, name) { Reads = heard, Writes = writes, Local = [link] }.Reacting(source, length)}");
            return name;
        }

        if (!dice.Percent(company))
        {
            return (Define("Control", sensors[0], outputs, dice.Pick(1, 2, actuators.Length == 0 ? 2 : 1)), null);
        }

        var pair = $"{Define("Control", sensors[0], [link], dice.Pick(1, 1, 1, 1, 2))} || {Define("Relay", link, outputs, dice.Pick(1, 1, 1, 1, 2))}";
        var rival = !dice.Percent(35) ? null : dice.Percent(50) ? Define("Rival", sensors[^1], [link], 1) : Define("Rival", link, outputs, 1);
        return (dice.Between(0, 9) switch
        {
            0 => $"{pair} || {rival ?? "nil"}",
            _ when rival is null => $"({pair}) \\ {{ c }}",
            1 => $"(({pair}) \\ {{ c }} || {rival}) \\ {{ c }}",
            2 => $"({pair}) \\ {{ c }} || {rival}",
            _ => $"({pair} || {rival}) \\ {{ c }}",
        }, link);
    }
}
