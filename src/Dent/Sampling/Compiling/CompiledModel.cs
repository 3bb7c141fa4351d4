using Dent.Binding;
using Dent.Numerics;
using Dent.Sampling.Running;
using Dent.Semantics.Physical;
using Dent.Semantics.Processes;

namespace Dent.Sampling.Compiling;

/// <summary>
/// A system and its attack as code. Any number of threads may run it, each on a <see cref="Machine"/> of its own.
/// </summary>
internal sealed class CompiledModel
{
    private readonly Calculator calculator;
    private readonly ExpressionCompiler expressions;

    /// <param name="layout">The system and its attack.</param>
    /// <param name="watches">What to judge.</param>
    /// <param name="isWide">Whether to hold all exact numbers as fractions, which is slow but cannot overflow.</param>
    /// <param name="isNarrated">Whether each step is told to the machine's listener.</param>
    /// <exception cref="OverflowException">The model needs to be wide.</exception>
    /// <exception cref="EvaluationException">An initial value is too large for a real.</exception>
    public CompiledModel(SystemLayout layout, Watches watches, bool isWide, bool isNarrated = false)
    {
        var tables = layout.Network.Tables;
        (Layout, Watches, IsWide) = (layout, watches, isWide);
        calculator = new Calculator(tables.Model.Continuity is not null, isWide);
        expressions = new ExpressionCompiler(calculator, layout.Ports);
        World = new WorldCompiler(expressions, tables);
        Tick = World.Tick();
        Judge = World.Judge(watches);
        FirstBroken = tables.Model.Invariants.Count == 0 ? null : World.FirstBroken();
        InitialWorld = NewWorld();

        var constrained = tables.Ports.Watched(tables.Model.Invariants, []).Select(port => tables.Ports[port].Device);
        var needs = new ProcessNeeds([.. constrained], watches.Channels, isNarrated);
        (Methods, Definitions, InitialProcesses) = CompileProcesses(needs);
    }

    public SystemLayout Layout { get; }

    public Watches Watches { get; }

    public bool IsWide { get; }

    public WorldCompiler World { get; }

    public Action<Machine> Tick { get; }

    public Action<Machine> Judge { get; }

    /// <summary>Null if the model has no invariant.</summary>
    public Func<Machine, int>? FirstBroken { get; }

    /// <summary>For each entry of the processes' code, the method that has it.</summary>
    public Resume[] Methods { get; }

    /// <summary>The definition that each entry is in.</summary>
    public IReadOnlyList<ProcessDefinition> Definitions { get; }

    /// <summary>The cells in slot 1: one for each port, and as many spare ones.</summary>
    public Cells InitialWorld { get; }

    /// <summary>The processes in slot 1, in the order of the layout.</summary>
    public Process[] InitialProcesses { get; }

    /// <summary>The value that a machine has for a quantity.</summary>
    public Rational ValueOf(int port, Cells world)
    {
        var kind = expressions.KindOf(Layout.Ports[port].Device);
        var holder = calculator.HolderOf(kind);
        return holder == typeof(long) ? Intrinsics.Fraction(world.Wholes[port], kind.Denominator)
            : holder == typeof(double) ? Intrinsics.Shortest(world.Reals[port])
            : world.Fractions[port];
    }

    private void Put(Cells cells, int cell, Kind kind, Rational value)
    {
        var holder = calculator.HolderOf(kind);
        if (holder == typeof(long))
        {
            cells.Wholes[cell] = Intrinsics.Numerator(value, kind.Denominator);
        }
        else if (holder == typeof(double))
        {
            cells.Reals[cell] = value.ToDouble();
        }
        else
        {
            cells.Fractions[cell] = value;
        }
    }

    private CellCounts CountsFor(IEnumerable<Kind> kinds, int cells)
    {
        HashSet<Type> holders = [.. kinds.Select(calculator.HolderOf)];
        int CountOf(Type holder) => holders.Contains(holder) ? cells : 0;
        return new(CountOf(typeof(long)), CountOf(typeof(double)), CountOf(typeof(Rational)));
    }

    private Cells NewWorld()
    {
        var (ports, devices) = (Layout.Ports, Layout.Network.Tables.Model.Devices);
        var world = new Cells(CountsFor(expressions.KindsOfCells(devices), 2 * ports.Count));
        var stored = devices
            .Where(device => device.Kind is DeviceKind.Input or DeviceKind.State or DeviceKind.Actuator);
        foreach (var device in stored)
        {
            foreach (var port in ports.AllOf(device))
            {
                var (kind, value) = (expressions.KindOf(device), InitialValues.Of(ports[port]));
                if (kind == Kind.Real && !double.IsFinite(value.ToDouble()))
                {
                    throw new EvaluationException(EvaluationErrors.NotFinite(device.Value!.Location));
                }

                // A value outside its type has passed the checks only because the model starts deadlocked.
                Put(world, port, kind, device.Type!.Contains(value) ? value : 0);
            }
        }

        return world;
    }

    private (Resume[], ProcessDefinition[], Process[]) CompileProcesses(ProcessNeeds needs)
    {
        var (kinds, terms) = (new VariableKinds(calculator), Layout.Network.Tables.Terms);
        foreach (var leaf in Layout.Starts.Select(start => start.Leaf).Distinct())
        {
            var values = terms.Variables(leaf);
            foreach (var variable in leaf.Site.Live)
            {
                var isGridded = variable.Type is FiniteType or NumberType { WholeOnly: true };
                var kind = isGridded
                    ? Calculator.KindOf(variable.Type)
                    : calculator.Constant(values[variable.Position]).Kind;
                kinds.Admit(leaf.Site.Definition, variable, kind);
            }
        }

        while (true)
        {
            Layout.Network.Tables.Budget.Check();
            kinds.HasChanged = false;
            var compiler = new ProcessCompiler(expressions, World, kinds, needs);
            int EntryOf(Site site) =>
                compiler.EntryAt(site.Node is BoundDelay delay ? delay.Next : site.Node, site.Definition);
            int[] entries = [.. Layout.Starts.Select(start => EntryOf(start.Leaf.Site))];
            var code = compiler.Finish();
            if (!kinds.HasChanged)
            {
                var handed = Layout.Network.Tables.Model.Devices.Select(device => Calculator.KindOf(device.Type));
                var counts = CountsFor(kinds.All.Concat(handed), kinds.Cells);
                var processes = Layout.Starts.Zip(entries, (start, entry) => NewProcess(start, entry, kinds, counts));
                return (code.Assemble(), code.Definitions, [.. processes]);
            }
        }
    }

    private Process NewProcess(StartingProcess start, int entry, VariableKinds kinds, CellCounts counts)
    {
        var (terms, site) = (Layout.Network.Tables.Terms, start.Leaf.Site);
        var ticks = Rational.Min(terms.TicksLeft(start.Leaf), int.MaxValue);
        var process = new Process(counts)
        {
            Start = start,
            Party = start.Party,
            Hidden = start.Hidden,
            Entry = entry,
            Due = 1 + (long)ticks.Numerator,
        };
        var values = terms.Variables(start.Leaf);
        foreach (var variable in site.Live)
        {
            var kind = kinds.Of(site.Definition, variable);
            Put(process, VariableKinds.CellOf(variable), kind, values[variable.Position]);
        }

        return process;
    }
}
