using Dent.Control;
using Dent.Syntax;

namespace Dent.Binding.Names;

/// <summary>
/// Finds the symbol of every name, by the rules that the binders follow. They cannot tell it themselves: they leave
/// out what follows an error, repeat the body of a sum, and may take long over constants. This evaluates nothing, and
/// keeps its own stack, so it is quick on any file.
/// </summary>
internal sealed partial class NameResolver
{
    private readonly SymbolTable symbols = new();
    private readonly List<Occurrence> occurrences = [];
    private readonly Stack<(object Syntax, Surroundings Around)> unread = [];
    private int clashingParameters;

    public static NameIndex Resolve(ModelSyntax syntax) => Resolve(syntax, syntax.Declarations);

    /// <summary>Leaves out the bodies of the whole declarations, which are most of the work.</summary>
    public static NameIndex ResolveBroken(ModelSyntax syntax) => Resolve(syntax, bodies: []);

    private static NameIndex Resolve(ModelSyntax syntax, IReadOnlyList<DeclarationSyntax> bodies)
    {
        var resolver = new NameResolver();
        var kept = syntax.Broken.Select(broken => broken.Kept).OfType<DeclarationSyntax>();
        foreach (var declaration in syntax.Declarations.Concat(kept))
        {
            resolver.Declare(declaration);
        }

        foreach (var declaration in bodies)
        {
            resolver.Read(declaration);
        }

        foreach (var broken in syntax.Broken)
        {
            resolver.ReadBroken(broken);
        }

        var inOrder = resolver.occurrences.OrderBy(each => each.Name.Location.Start).ToList();
        return new NameIndex(resolver.symbols, inOrder, resolver.symbols.Clashes + resolver.clashingParameters);
    }

    private void Declare(DeclarationSyntax declaration)
    {
        var around = Surroundings.Of(declaration);
        if (declaration.DeclaredName is { } name)
        {
            var symbol = new DeclaredSymbol(name, declaration);
            symbol.IsDuplicate = !symbols.Add(symbol, Spaces.Of(declaration));
            Note(name, NameRole.Declaration, symbol, around);
        }

        if (declaration is EnumDeclaration owner)
        {
            foreach (var member in owner.Members.Where(member => member.Text != ""))
            {
                var symbol = new MemberSymbol(member, owner);
                symbols.Add(symbol, Space.Value);
                Note(member, NameRole.Declaration, symbol, around);
            }
        }
    }

    private void Read(DeclarationSyntax declaration)
    {
        var (variables, parts) = PartsOf(declaration);
        var around = Surroundings.Of(declaration);
        foreach (var variable in variables.OfType<VariableSyntax>())
        {
            clashingParameters += around.Variables.ContainsKey(variable.Name.Text) ? 1 : 0;
            around = Enter(variable, around);
        }

        Queue(around, parts);
        while (unread.TryPop(out var next))
        {
            Deadline.Poll();
            Visit(next.Syntax, next.Around);
        }
    }

    private static (IEnumerable<VariableSyntax?> Variables, object?[] Parts) PartsOf(DeclarationSyntax declaration) =>
        declaration switch
        {
            ConstantDeclaration constant => ([], [constant.Value]),
            TypeDeclaration type => ([], [type.Type]),
            DeviceDeclaration device => ([device.Index], [device.Type, device.Value, device.Next]),
            ProcessDeclaration process => (process.Parameters, [process.Body]),
            FunctionDeclaration function => (function.Parameters, [function.Body]),
            DrawDeclaration draw => ([draw.Index], [draw.Value]),
            InvariantDeclaration invariant => ([], [invariant.Condition]),
            ObservationDeclaration observation => ([], [observation.Value]),
            WatchDeclaration watch => ([watch.Index], [watch.Value]),
            EnumDeclaration => ([], []),
            _ => throw BoundTree.Unknown(declaration),
        };

    private void ReadBroken(BrokenDeclaration broken)
    {
        var first = occurrences.Count;
        if (broken.Kept is { } kept)
        {
            Read(kept);
        }

        // Where their scopes end is not known, so any variable of the declaration may be meant.
        var around = Surroundings.Of(broken.Kept);
        HashSet<string> repeated = [];
        var declared = occurrences[first..].Where(each => each.Role == NameRole.Declaration);
        foreach (var variable in declared.OrderBy(each => each.Name.Location.Start))
        {
            Admit(variable.Symbol!);
        }

        foreach (var (name, isNewVariable) in broken.Skipped)
        {
            if (Vocabulary.KindOfWord(name.Text) != TokenKind.Name)
            {
                continue;
            }

            if (isNewVariable)
            {
                Admit(new VariableSymbol(name));
            }

            var meanings = symbols.FindAll(name.Text).ToList();
            if (around.Variables.TryGetValue(name.Text, out var variable))
            {
                meanings.Insert(0, variable);
            }

            var isAmbiguous = meanings.Count > 1 || repeated.Contains(name.Text);
            var likeliest = meanings.FirstOrDefault();
            occurrences.Add(new(name, NameRole.Skipped, likeliest, around) { IsAmbiguous = isAmbiguous });
        }

        void Admit(Symbol variable)
        {
            if (around.Variables.ContainsKey(variable.Name))
            {
                repeated.Add(variable.Name);
            }

            around = around.With(variable);
        }
    }

    private void Queue(Surroundings around, params IEnumerable<object?> parts)
    {
        foreach (var part in parts.OfType<object>())
        {
            unread.Push((part, around));
        }
    }

    /// <summary>The surroundings with a parameter or an index, which its own type cannot name.</summary>
    private Surroundings Enter(VariableSyntax variable, Surroundings around)
    {
        Queue(around, variable.Type);
        return Enter(variable.Name, around, type: variable.Type);
    }

    private Surroundings Enter(Name name, Surroundings around, TypeSyntax? type = null, Symbol? source = null)
    {
        var symbol = new VariableSymbol(name) { Type = type, Source = source };
        Note(name, NameRole.Declaration, symbol, around);
        return around.With(symbol);
    }

    /// <summary>Notes a use of a name. One of the wrong kind is an error, but it is plain what it names.</summary>
    private Symbol? Refer(Name name, NameRole role, Space space, Surroundings around)
    {
        var variable = around.Variables.GetValueOrDefault(name.Text);
        var fitting = (role == NameRole.Value ? variable : null) ?? symbols.Find(space, name.Text);
        var symbol = fitting ?? variable ?? symbols.FindAll(name.Text).FirstOrDefault();
        Note(name, role, symbol, around);
        return symbol;
    }

    private void Note(Name name, NameRole role, Symbol? symbol, Surroundings around)
    {
        if (name.Text != "")
        {
            occurrences.Add(new Occurrence(name, role, symbol, around));
        }
    }
}
