namespace Dent.Tests.Generators;

/// <summary>
/// Draws small controllers in a row, under attacks that race with them and with each other. Many sensors have no noise,
/// and some show an actuator, so that it is a close call which steps can be taken at once.
/// </summary>
internal sealed class RaceWriter
{
    private readonly Dice dice;
    private readonly ModelWriter model;
    private readonly AttackWriter library;
    private readonly List<Wire> sensors = [];
    private readonly List<Wire> actuators = [];
    private readonly List<Wire> links = [];
    private readonly List<Wire> quantities = [];
    private readonly Wire secret;
    private int attacks;

    public RaceWriter(Dice dice)
    {
        this.dice = dice;
        model = new ModelWriter(dice);
        library = new AttackWriter(dice, model);
        secret = model.Channel("secret", Sort.Bool);
    }

    /// <summary>
    /// With <paramref name="apart"/>, there are enough controllers with devices of their own to be composed.
    /// </summary>
    public RandomModel Write(bool apart)
    {
        var count = apart ? dice.Pick(3, 3, 4) : dice.Pick(1, 2, 2, 3);
        List<string> controllers = [.. Enumerable.Range(1, count).Select(number => Controller(number, count, apart))];
        if (!apart && actuators.Count > 0 && dice.Percent(15))
        {
            model.Invariant(dice.Distinct(2, 0, actuators.Count - 1).Select(i => actuators[i]));
        }

        var hidden = links.Append(secret).Where(_ => dice.Percent(90)).Select(channel => channel.Name).ToList();
        var system = $"({string.Join(" || ", controllers)})";
        return model.Finish(hidden.Count == 0 ? system : $"{system} \\ {{ {string.Join(", ", hidden)} }}", Attack());
    }

    private string Controller(int number, int count, bool apart)
    {
        var name = $"Control{number}";
        var sharing = apart ? 8 : 35;
        var actuator = actuators.Count > 0 && dice.Percent(sharing) ? dice.Pick(actuators)
            : actuators.Count < 2 && dice.Percent(60) ? NewActuator(number)
            : null;
        var sensor = sensors.Count > 0 && dice.Percent(sharing)
            ? dice.Pick(sensors)
            : NewSensor(number, actuator, sharing);
        Wire[] heard = links.Count > 0 && dice.Percent(70) ? [links[^1], sensor] : [sensor];
        List<Wire> writes = actuator is null ? [] : [actuator];
        if (number < count && dice.Percent(65))
        {
            links.Add(model.Channel($"c{number}", dice.Pick(Sort.Bool, Sort.Bool, Sort.None)));
            writes.Add(links[^1]);
        }

        if (writes.Count == 0 || dice.Percent(25))
        {
            writes.Add(model.Channel($"out{number}", Sort.Bool));
        }

        var writer = new ProcessWriter(dice, model, name) { Reads = heard, Writes = writes };
        var length = count > 2 ? dice.Pick(1, 1, 2) : dice.Pick(1, 2, 3);
        var body = dice.Percent(20) ? writer.Acting(length) : writer.Reacting(dice.Pick(heard), length);
        model.Line($"process {name} = {body}");
        return name;
    }

    private Wire NewActuator(int number)
    {
        var actuator = model.Actuator($"a{number}");
        actuators.Add(actuator);
        quantities.Add(actuator);
        if (dice.Percent(75))
        {
            model.Observe($"seen{number}", actuator);
        }

        return actuator;
    }

    private Wire NewSensor(int number, Wire? actuator, int sharing)
    {
        var source = quantities.Count > 0 && dice.Percent(sharing) ? dice.Pick(quantities)
            : number == 1 && dice.Percent(30) ? model.Input("r")
            : actuator is not null && number == 1 && dice.Percent(40) ? model.State("x", [actuator])
            : dice.Percent(50) ? actuator
            : null;
        sensors.Add(dice.Percent(50) ? model.ExactSensor($"s{number}", source) : model.Sensor($"s{number}", source));
        return sensors[^1];
    }

    private string Attack()
    {
        var target = dice.Pick<Wire>([.. sensors, .. actuators, .. links]);
        var first = On(target);
        var second = dice.Percent(50) ? target : dice.Pick<Wire>([.. sensors, .. actuators, .. links]);
        return dice.Between(0, 9) switch
        {
            < 4 => first,
            < 7 => $"{first} || {On(second)}",
            7 => $"tick . ({first} || {On(second)})",
            8 => $"{Written(dice.Pick(sensors), secret)} || {Written(secret, target)}",
            _ => Private(links.Count > 0 ? dice.Pick(links) : secret, target),
        };
    }

    /// <summary>
    /// Two processes that talk on a channel which they hide for themselves, and which the system may use too.
    /// </summary>
    private string Private(Wire channel, Wire target) =>
        $"({Written(dice.Pick(sensors), channel)} || {Written(channel, target)}) \\ {{ {channel.Name} }}";

    private string On(Wire target) =>
        dice.Percent(35) ? Written(dice.Percent(60) ? dice.Pick<Wire>([target, .. sensors]) : null, target)
        : sensors.Contains(target) ? library.OnSensor(target)
        : library.OnCommand(target, sensors);

    private string Written(Wire? source, Wire target)
    {
        var name = $"Meddle{attacks++}";
        var writer = new ProcessWriter(dice, model, dice.Percent(20) ? name : "nil")
        {
            Reads = [.. sensors, .. actuators],
            Writes = [target, dice.Pick<Wire>([target, .. sensors, .. actuators])],
            Local = [secret],
        };
        var length = dice.Pick(1, 1, 2, 3);
        model.Line($"attack {name} = {(source is null ? writer.Acting(length) : writer.Reacting(source, length))}");
        return name;
    }
}
