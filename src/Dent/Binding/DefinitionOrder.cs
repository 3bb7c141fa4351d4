using Dent.Syntax;

namespace Dent.Binding;

/// <summary>
/// Binds constants, types, functions, draws and the types of devices, each after those that it names. The search keeps
/// its own stack, because a chain of definitions can be as long as the file.
/// </summary>
internal sealed class DefinitionOrder(DiagnosticBag diagnostics)
{
    private readonly Dictionary<Key, Definition> named = [];
    private readonly List<Definition> all = [];

    /// <param name="name">Its name.</param>
    /// <param name="uses">The ways in which others can name it. None if its name is taken.</param>
    /// <param name="mentions">What it names.</param>
    /// <param name="bind">
    /// Binds it. Until then its name must stand for an error, which is what others on a cycle see.
    /// </param>
    public void Add(Name name, Use[] uses, IEnumerable<Mention> mentions, Action bind)
    {
        all.Add(new Definition(name, uses.Contains(Use.Call), mentions, bind));
        Array.ForEach(uses, use => named.TryAdd(new(use, name.Text), all[^1]));
    }

    public void BindAll() => all.ForEach(Resolve);

    private void Resolve(Definition root)
    {
        List<(Definition Definition, Queue<Mention> Unread)> path = [];
        Enter(root);
        while (path.Count > 0)
        {
            var (definition, unread) = path[^1];
            if (!unread.TryDequeue(out var mention))
            {
                definition.IsOpen = false;
                definition.Bind();
                path.RemoveAt(path.Count - 1);
            }
            else if (!named.TryGetValue(new(mention.Use, mention.Name.Text), out var used))
            {
                continue;
            }
            else if (used.IsOpen)
            {
                var cycle = path.SkipWhile(step => step.Definition != used).Select(step => step.Definition.Name.Text);
                diagnostics.Add(used.IsFunction
                    ? BindingErrors.Recursion(mention.Name, cycle)
                    : BindingErrors.Cycle(mention.Name, cycle));
            }
            else
            {
                Enter(used);
            }
        }

        void Enter(Definition definition)
        {
            if (!definition.IsEntered)
            {
                definition.IsEntered = definition.IsOpen = true;
                path.Add((definition, new(definition.Mentions)));
            }
        }
    }

    private sealed record Key(Use Use, string Name);

    private sealed class Definition(Name name, bool isFunction, IEnumerable<Mention> mentions, Action bind)
    {
        public Name Name => name;

        public bool IsFunction => isFunction;

        public IEnumerable<Mention> Mentions => mentions;

        public Action Bind => bind;

        public bool IsEntered { get; set; }

        public bool IsOpen { get; set; }
    }
}
