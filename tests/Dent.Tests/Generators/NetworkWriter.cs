namespace Dent.Tests.Generators;

/// <summary>
/// Draws nodes that report to a hub. As a rule a node keeps to its own devices, as reductions and compositional bounds need,
/// and now and then it or its attack reaches into a neighbour's, which they must notice.
/// </summary>
internal sealed class NetworkWriter
{
    private readonly Dice dice;
    private readonly ModelWriter model;
    private readonly List<Node> nodes = [];
    private readonly List<Wire> inputs = [];
    private readonly List<string> components = [];

    // In some networks, a draw that drives a state variable in each of the first two nodes.
    private readonly Wire? wind;

    // How many more inputs, state variables and actuators there may be: each multiplies the states.
    private int quantitiesLeft = 4;

    public NetworkWriter(Dice dice)
    {
        this.dice = dice;
        model = new ModelWriter(dice);
        wind = dice.Aside().Percent(12) ? model.Draw("wind") : null;
        quantitiesLeft -= wind is null ? 0 : 2;
    }

    public RandomModel Write()
    {
        var count = dice.Pick(2, 2, 2, 2, 2, 3, 3, 3, 4);
        quantitiesLeft -= 2 * (count - 2);
        if (dice.Percent(40))
        {
            var family = Define("Node(i)", "[i]", members: 2);
            nodes.AddRange(family.Member("1"), family.Member("2"));
            components.Add(dice.Pick($"par {ModelWriter.Family} {{ Node(i) }}", "Node(1) || Node(2)"));
        }

        while (nodes.Count < count)
        {
            var suffix = $"{nodes.Count + 1}";
            nodes.Add(Define($"Node{suffix}", suffix, members: 1));
            components.Add($"Node{suffix}");
        }

        var links = nodes.Select(node => node.Link).Distinct().ToList();
        model.Line($"process Hub = {Hub(links)}");
        components.Insert(dice.Between(0, components.Count), "Hub");
        var hidden = links.Select(link => dice.Percent(30) ? link.Name : link.Name.Split('[')[0]).Distinct();
        var attacks = new AttackWriter(dice, model);
        var victims = dice.Distinct(count == 2 ? dice.Pick(1, 2) : dice.Pick(1, 1, 1, 2), 0, count - 1);
        return model.Finish(
            $"({string.Join(" || ", components)}) \\ {{ {string.Join(", ", hidden)} }}",
            string.Join(" || ", victims.Select(victim => Attack(attacks, nodes[victim]))));
    }

    private bool Afford(int quantities, int chance)
    {
        var granted = quantities <= quantitiesLeft && dice.Percent(chance);
        quantitiesLeft -= granted ? quantities : 0;
        return granted;
    }

    private Node Define(string call, string suffix, int members)
    {
        var neighbour = nodes.Count > 0 && dice.Percent(35) ? dice.Pick(nodes) : null;
        var input = inputs.Count > 0 && dice.Percent(40) ? dice.Pick(inputs) : null;
        if (input is null && inputs.Count < 2 && Afford(members, 40))
        {
            input = model.Input($"r{suffix}");
            inputs.AddRange(new[] { input.Member("1"), input.Member("2") }.Distinct());
        }

        var actuator = Afford(members, 50) ? model.Actuator($"a{suffix}") : null;
        Wire[] drivers = [.. new[] { input, actuator, neighbour?.Quantity }.OfType<Wire>()];
        var quantity = wind is not null && nodes.Count < 2 ? model.State($"x{suffix}", [wind])
            : drivers.Length > 0 && Afford(members, 60) ? model.State($"x{suffix}", drivers)
            : drivers.LastOrDefault();
        if (quantity is not null && dice.Percent(50))
        {
            model.Observe($"seen{nodes.Count + 1}", quantity.Member(dice.Pick("1", "2")));
        }

        if (quantity is not null && dice.Percent(10))
        {
            model.Invariant(drivers.Append(quantity).Select(wire => wire.Member("1")).Distinct());
        }

        var sensor = neighbour is not null && dice.Percent(30) ? neighbour.Sensor : model.Sensor($"s{suffix}", quantity);
        var link = neighbour is not null && dice.Percent(30) ? neighbour.Link : model.Channel($"c{suffix}", model.TwoValues());
        var output = actuator ?? neighbour?.Actuator ?? (nodes.Count < 2 && dice.Percent(25) ? model.Channel($"out{suffix}", Sort.Bool) : null);
        var body = output is null || dice.Percent(25)
            ? new ProcessWriter(dice, model, call) { Reads = [sensor], Writes = [link, output ?? link] }.Reacting(sensor, nodes.Count == 0 ? dice.Pick(1, 1, 2) : 1)
            : Report(call, sensor, output, link);
        model.Line($"process {call.Replace("(i)", "(i: int)", StringComparison.Ordinal)} = {body}");
        return new(sensor, link, actuator, quantity);
    }

    private string Report(string call, Wire sensor, Wire output, Wire link)
    {
        Wire[] known = [new("v", sensor.Sort)];
        return $"{sensor.Name}?v . {output.Name}!{model.Value(output.Sort, known)} . [ {link.Name}!{model.Value(link.Sort, known)} . tick . {call} ] {call}";
    }

    private string Hub(List<Wire> links)
    {
        var alarm = model.Channel("alarm", Sort.None);
        if (dice.Percent(20))
        {
            return new ProcessWriter(dice, model, "Hub") { Reads = links, Writes = [alarm] }.Reacting(links[0], 3);
        }

        var tests = links.Select((link, i) => model.Test(new($"v{i}", link.Sort)));
        var verdict = $"if {string.Join(dice.Pick(" or ", " and "), tests)} then {dice.Pick("alarm! . tick . Hub", "[ alarm! . tick . Hub ] Hub", "tick . alarm! . Hub")} else tick . Hub";
        var waits = dice.Percent(50);
        return links.Index().Reverse().Aggregate(verdict, (next, link) => waits ? $"{link.Item.Name}?v{link.Index} . {next}" : $"[ {link.Item.Name}?v{link.Index} . {next} ] Hub");
    }

    private string Attack(AttackWriter attacks, Node victim)
    {
        Wire[] sources = [dice.Percent(35) ? dice.Pick(nodes).Sensor : victim.Sensor];
        return dice.Percent(25) ? attacks.OnCommand(dice.Pick(victim.Link, victim.Actuator ?? victim.Link), sources)
            : dice.Percent(40) ? attacks.Written(victim.Sensor, sources) : attacks.OnSensor(victim.Sensor);
    }

    private sealed record Node(Wire Sensor, Wire Link, Wire? Actuator, Wire? Quantity)
    {
        public Node Member(string index) => new(Sensor.Member(index), Link.Member(index), Actuator?.Member(index), Quantity?.Member(index));
    }
}
