using Dent.Binding.Library;
using Dent.Binding.Names;
using Dent.Control;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding;

/// <summary>
/// Checks a whole file. Declarations come in any order, so it goes in passes: names, then all that has a value or a
/// type of its own, in the order in which those depend on each other, then the parameters of processes, then every
/// body.
/// </summary>
internal sealed class ModelBinder
{
    private readonly SourceText source;
    private readonly Globals globals;
    private readonly DiagnosticBag diagnostics;
    private readonly DefinitionOrder order;
    private readonly Mentions mentions;
    private readonly ConstantBinder constants;
    private readonly FunctionBinder functions;
    private readonly LibraryBinder library = new();
    private readonly Dictionary<(Space Space, string Name), Location> claimed = [];
    private readonly List<(Device Device, DeviceDeclaration Syntax)> devices = [];
    private readonly List<Device> draws = [];
    private readonly List<(ProcessDefinition Definition, ProcessDeclaration Syntax)> processes = [];

    private ModelBinder(ModelSyntax syntax, IReadOnlyList<Setting> settings, Globals globals, DiagnosticBag diagnostics)
    {
        this.diagnostics = diagnostics;
        source = syntax.Source;
        this.globals = globals;
        order = new DefinitionOrder(diagnostics);
        mentions = new Mentions(globals);
        constants = new ConstantBinder(NewScope(), settings, order);
        functions = new FunctionBinder(globals, diagnostics);
    }

    /// <exception cref="InvalidInputException">There are errors, counting those already in the bag.</exception>
    public static (BoundModel Model, Globals Globals) Bind(
        ModelSyntax syntax, IReadOnlyList<Setting> settings, DiagnosticBag diagnostics)
    {
        var globals = new Globals(BrokenDeclaration.NamesIn(syntax.Broken));
        var model = new ModelBinder(syntax, settings, globals, diagnostics).BindDeclarations(syntax);
        UnknownNames.Report(syntax, globals.SkippedNames, diagnostics);
        diagnostics.ThrowIfAnyError();
        return (model, globals);
    }

    /// <summary>Binds what it can of a file, within the deadline that is being enforced. It does not throw.</summary>
    public static PartialModel BindPartly(ModelSyntax syntax, DiagnosticBag diagnostics)
    {
        var globals = new Globals(BrokenDeclaration.NamesIn(syntax.Broken)) { Lets = [] };
        try
        {
            var model = new ModelBinder(syntax, [], globals, diagnostics).BindDeclarations(syntax);
            UnknownNames.Report(syntax, globals.SkippedNames, diagnostics);
            return new PartialModel(model, globals, [.. diagnostics.Errors, .. diagnostics.Warnings]);
        }
        catch (InvalidInputException fatal)
        {
            return new PartialModel(null, globals, [.. fatal.Diagnostics, .. diagnostics.Warnings]);
        }
        catch (OutOfBudgetException late)
        {
            var note = BindingErrors.CheckedInPart(late.Message);
            return new PartialModel(null, globals, [.. diagnostics.Errors, .. diagnostics.Warnings, note]);
        }
    }

    private static Observation BindObservation(ObservationDeclaration syntax, ExpressionBinder world) =>
        new(syntax.Name.Text, world.Bind(syntax.Value), syntax.Name.Location);

    private BoundModel BindDeclarations(ModelSyntax syntax)
    {
        var declarations = syntax.Declarations;
        foreach (var declaration in declarations)
        {
            Declare(declaration);
        }

        foreach (var broken in syntax.Broken)
        {
            HideBuiltIn(broken.Kept);
        }

        order.BindAll();
        var values = constants.Finish();
        foreach (var (definition, written) in processes)
        {
            definition.Parameters = FunctionBinder.BindParameters(written.Parameters, NewScope());
        }

        devices.ForEach(each => BindValues(each.Device, each.Syntax));
        processes.ForEach(each => BindBody(each.Definition, each.Syntax));

        var honesty = new HonestyCheck(diagnostics);
        var definitions = processes.ConvertAll(each => each.Definition);
        definitions.FindAll(definition => definition.Kind == ProcessKind.System).ForEach(honesty.Check);

        var world = new ExpressionBinder(NewScope(), Access.OfInvariant);
        return new BoundModel(
            values,
            [.. devices.Select(each => each.Device).Concat(draws).OrderBy(device => device.Location.Start)],
            [.. declarations.OfType<InvariantDeclaration>().Select(each => world.Bind(each.Condition, EnumType.Bool))],
            [.. declarations.OfType<ObservationDeclaration>().Select(each => BindObservation(each, world))],
            definitions,
            [.. declarations.OfType<WatchDeclaration>().Select(BindWatch)]);
    }

    private Watch BindWatch(WatchDeclaration syntax)
    {
        var (kind, name, family, value) = syntax;

        // One that a flag adds may use the names that a sweep varies, as --attack may.
        var scope = new Scope(globals, diagnostics) { IsFlag = name.Location.Source != source };
        var index = scope.DeclareIndex(family);
        DataType wanted = kind == WatchKind.Measure ? NumberType.Number : EnumType.Bool;
        var bound = new ExpressionBinder(scope, Access.OfWatch).Bind(value, wanted);
        return new Watch(kind, name.Text, index, bound, name.Location);
    }

    private Scope NewScope() => new(globals, diagnostics);

    private bool Claim(Space space, Name name)
    {
        var free = claimed.TryAdd((space, name.Text), name.Location);
        if (!free)
        {
            diagnostics.Add(BindingErrors.Duplicate(name, claimed[(space, name.Text)]));
        }

        return free;
    }

    private void Declare(DeclarationSyntax declaration)
    {
        switch (declaration)
        {
            case ConstantDeclaration { Name: var name } constant when Claim(Space.Value, name):
                globals.Values[name.Text] = new Constant(name.Text, ErrorType.Instance, 0, name.Location);
                constants.Add(constant);
                break;
            case TypeDeclaration type when Claim(Space.Type, type.Name):
                globals.Types[type.Name.Text] = ErrorType.Instance;
                constants.Add(type);
                break;
            case EnumDeclaration members:
                DeclareEnum(members);
                break;
            case FunctionDeclaration function:
                DeclareFunction(function);
                break;
            case DrawDeclaration draw:
                DeclareDraw(draw);
                break;
            case DeviceDeclaration device:
                DeclareDevice(device);
                break;
            case ProcessDeclaration { Name: var name } process:
                var kind = process.Keyword switch
                {
                    TokenKind.System => ProcessKind.System,
                    TokenKind.Attack => ProcessKind.Attack,
                    _ => ProcessKind.Process,
                };
                processes.Add((new ProcessDefinition(name.Text, kind, name.Location), process));
                if (Claim(Space.Process, name))
                {
                    globals.Processes[name.Text] = processes[^1].Definition;
                }

                break;
            case ObservationDeclaration observation:
                Claim(Space.Observation, observation.Name);
                break;
            case WatchDeclaration watch:
                Claim(Spaces.Of(watch.Kind), watch.Name);
                break;
        }
    }

    // Else the uses of a broken 'function round' or 'type real' would be held against the built-in one.
    private void HideBuiltIn(DeclarationSyntax? broken)
    {
        if (broken is FunctionDeclaration function)
        {
            globals.Functions.TryAdd(function.Name.Text, null);
        }
        else if (broken is TypeDeclaration or EnumDeclaration)
        {
            globals.Types.TryAdd(broken.DeclaredName!.Text, ErrorType.Instance);
        }
    }

    private void DeclareEnum(EnumDeclaration syntax)
    {
        var (name, members) = syntax;
        DataType type = new EnumType(name.Text, [.. members.Select(member => member.Text)]);
        if (members.Count is 0 or > TypeBinder.MaxValues)
        {
            diagnostics.Add(members.Count == 0
                ? BindingErrors.Empty(name.Location, "this enum", "List its members between the braces.")
                : BindingErrors.TooManyValues(name.Location));
            type = ErrorType.Instance;
        }

        if (Claim(Space.Type, name))
        {
            globals.Types[name.Text] = type;
        }
        else
        {
            type = ErrorType.Instance;
        }

        for (var i = 0; i < members.Count; i++)
        {
            var member = members[i];
            var typeOfMember = Claim(Space.Value, member) ? type : ErrorType.Instance;
            globals.Values[member.Text] = new Constant(member.Text, typeOfMember, i, member.Location);
        }
    }

    // One without parameters can be written as a plain name, so it must not share that with a value.
    private void DeclareFunction(FunctionDeclaration syntax)
    {
        var name = syntax.Name;
        if (Claim(Space.Function, name) && (syntax.Parameters.Count > 0 || Claim(Space.Value, name)))
        {
            globals.Functions[name.Text] = null;
            var named = mentions.OfBody(syntax.Parameters, syntax.Body);
            order.Add(name, [Use.Call], named, () => globals.Functions[name.Text] = functions.Bind(syntax));
        }
    }

    private void DeclareDraw(DrawDeclaration syntax)
    {
        var draw = new Device(syntax.Name.Text, DeviceKind.Draw, syntax.Name.Location);
        draws.Add(draw);
        var named = mentions.OfBody(syntax.Index is null ? [] : [syntax.Index], syntax.Value);
        order.Add(syntax.Name, Register(draw, syntax.Name), named, () => functions.Bind(draw, syntax));
    }

    /// <summary>Gives the device its name, and returns the ways in which an expression can name it.</summary>
    private Use[] Register(Device device, Name name)
    {
        if (!Claim(Space.Device, name))
        {
            return [];
        }

        globals.Devices[name.Text] = device;
        return device.Kind switch
        {
            DeviceKind.Sensor => [],
            DeviceKind.Channel => [Use.Channel],
            _ => Claim(Space.Value, name) ? [Use.Quantity] : [],
        };
    }

    private void DeclareDevice(DeviceDeclaration syntax)
    {
        var name = syntax.Name;
        var kind = syntax.Keyword switch
        {
            TokenKind.Input => DeviceKind.Input,
            TokenKind.State => DeviceKind.State,
            TokenKind.Actuator => DeviceKind.Actuator,
            TokenKind.Sensor => DeviceKind.Sensor,
            _ => DeviceKind.Channel,
        };
        var device = new Device(name.Text, kind, name.Location);
        devices.Add((device, syntax));
        var named = mentions.OfConstant(syntax.Index?.Type, syntax.Type);
        order.Add(name, Register(device, name), named, () => BindTypes(device, syntax));
    }

    private void BindTypes(Device device, DeviceDeclaration syntax)
    {
        var scope = NewScope();
        var types = new TypeBinder(scope);
        device.Index = scope.DeclareIndex(syntax.Index);
        device.Type = syntax.Type is null ? null
            : device.Kind == DeviceKind.Input ? types.BindBounded(syntax.Type)
            : types.BindStored(syntax.Type);
    }

    private void BindValues(Device device, DeviceDeclaration syntax)
    {
        var scope = NewScope();
        if (device.Index is { } index)
        {
            device.Index = scope.Declare(index.Name, index.Type);
        }

        device.Value = Bind(syntax.Value, device.Kind == DeviceKind.Sensor ? Access.OfSensor : Access.Variables);
        device.Next = Bind(syntax.Next, Access.OfNext);

        BoundExpression? Bind(ExpressionSyntax? value, Access access) =>
            value is null ? null : new ExpressionBinder(scope, access).Bind(value, device.Type!);
    }

    private void BindBody(ProcessDefinition definition, ProcessDeclaration syntax)
    {
        var scope = NewScope();
        definition.Parameters = [.. definition.Parameters.Select(each => scope.Declare(each.Name, each.Type))];
        new ProcessBinder(scope, library).BindBody(definition, syntax.Body);
    }
}
