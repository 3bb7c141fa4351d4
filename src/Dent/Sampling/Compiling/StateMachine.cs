using System.Linq.Expressions;
using Dent.Binding;
using Dent.Numerics;
using Dent.Sampling.Running;
using static Dent.Sampling.Compiling.Emit;

namespace Dent.Sampling.Compiling;

/// <summary>Gathers the statements of all processes, and makes methods of them.</summary>
/// <remarks>
/// The just-in-time compiler makes a very long method several times slower, so the definitions are shared among short
/// ones. Those that call each other in a cycle stay together. A loop is then a jump, and never deepens the stack.
/// </remarks>
internal sealed class StateMachine
{
    // Definitions are added to a method until it has this many statements.
    private const int EnoughStatements = 60;

    private readonly OrderedDictionary<ProcessDefinition, Part> parts = [];
    private readonly List<(LabelTarget Label, ProcessDefinition Definition)> entries = [];

    /// <summary>Where a method returns.</summary>
    public static LabelTarget Stop { get; } = Expression.Label();

    /// <summary>The definition that each entry is in.</summary>
    public ProcessDefinition[] Definitions => [.. entries.Select(entry => entry.Definition)];

    /// <summary>Makes a label of a definition one that a process can go on from, and returns its number.</summary>
    public int AddEntry(LabelTarget label, ProcessDefinition definition)
    {
        entries.Add((label, definition));
        PartOf(definition).Entries.Add(entries.Count - 1);
        return entries.Count - 1;
    }

    public void Add(ProcessDefinition definition, params IEnumerable<Expression> statements) =>
        PartOf(definition).Statements.AddRange(statements);

    /// <summary>Notes that a definition jumps to the label of an entry, which may be in another.</summary>
    public void AddCall(ProcessDefinition caller, int entry) => PartOf(caller).Called.Add(entry);

    /// <summary>
    /// For each entry, the method that has it. Each is compiled when it is first used, since many never are.
    /// </summary>
    public Resume[] Assemble()
    {
        var (methods, group) = (new Resume[entries.Count], new List<Part>());
        foreach (var cycle in Cycles())
        {
            if (group.Sum(part => part.Statements.Count) >= EnoughStatements)
            {
                AddMethod(group, methods);
                group = [];
            }

            group.AddRange(cycle);
        }

        AddMethod(group, methods);
        return methods;
    }

    private Part PartOf(ProcessDefinition definition)
    {
        if (!parts.TryGetValue(definition, out var part))
        {
            part = new Part();
            parts[definition] = part;
        }

        return part;
    }

    /// <summary>The sets of definitions that call each other. All other calls go the same way along the list.</summary>
    private IEnumerable<IEnumerable<Part>> Cycles()
    {
        IEnumerable<int> CalleesOf(int caller) =>
            parts.GetAt(caller).Value.Called.Select(entry => parts.IndexOf(entries[entry].Definition));

        var calls = Digraph.Build(parts.Count, (caller, callees) => callees.AddRange(CalleesOf(caller)));
        var components = new StrongComponents(calls);
        return parts.Values.Index()
            .GroupBy(each => components.Of(each.Index), each => each.Item)
            .OrderBy(cycle => cycle.Key);
    }

    private void AddMethod(List<Part> group, Resume[] methods)
    {
        List<int> own = [.. group.SelectMany(part => part.Entries)];
        var compiled = new Lazy<Resume>(() => MethodOf(group, own, methods).Compile());
        void Install(Resume method) => own.ForEach(entry => methods[entry] = method);
        Install((machine, process, entry) =>
        {
            Install(compiled.Value);
            compiled.Value(machine, process, entry);
        });
    }

    private Expression<Resume> MethodOf(List<Part> group, List<int> own, Resume[] methods)
    {
        var (process, entry) = (ExpressionCompiler.Process, Expression.Parameter(typeof(int), "entry"));
        var jumps = own.Select(each => Expression.SwitchCase(Expression.Goto(entries[each].Label), Literal(each)));

        // A jump to an entry of another method lands here, and calls that method.
        Expression[] HandOver(int called)
        {
            var method = Expression.ArrayIndex(Literal(methods), Literal(called));
            var invocation = Expression.Invoke(method, Emit.Machine, process, Literal(called));
            return [Expression.Label(entries[called].Label), invocation, Expression.Goto(Stop)];
        }

        var elsewhere = group.SelectMany(part => part.Called).Except(own).SelectMany(HandOver);
        var dispatch = Expression.Switch(entry, Expression.Goto(Stop), [.. jumps]);
        var statements = group.SelectMany(part => part.Statements);
        var body = Expression.Block([dispatch, .. statements, .. elsewhere, Expression.Label(Stop)]);
        return Expression.Lambda<Resume>(body, Emit.Machine, process, entry);
    }

    /// <summary>The code of one definition.</summary>
    private sealed class Part
    {
        public List<Expression> Statements { get; } = [];

        public List<int> Entries { get; } = [];

        public HashSet<int> Called { get; } = [];
    }
}
