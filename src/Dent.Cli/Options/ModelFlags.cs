using System.CommandLine;
using Dent.Analysis;
using Dent.Binding;
using Dent.Cli.Hosting;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Cli.Options;

/// <summary>The arguments that name a model and what to take from it. A command adds those that it obeys.</summary>
internal sealed class ModelFlags
{
    public Argument<string> File { get; } = new("FILE") { Description = "The model, or - for standard input" };

    public Option<string?> System { get; } = Flag.Value(
        "--system",
        "P",
        "The system: any process, such as \"Ctrl(1)\". The default is the model's only system without parameters");

    public Option<string?> Attack { get; } = Flag.Value(
        "--attack",
        "P",
        "The attack: any process, such as \"A(1) || B(2)\". The default is the model's only attack without parameters");

    public Option<string[]> Set { get; } =
        Flag.Repeatable("--set", "NAME=EXPR", "Override a constant. May be repeated");

    public void AddTo(Command command, params IReadOnlyList<Option> except)
    {
        command.Add(File);
        command.AddFlags([System, Attack, Set], except);
    }

    /// <summary>
    /// Reads and checks the model, and reports its warnings. <paramref name="path"/> stands in for <see cref="File"/>.
    /// </summary>
    public Model Load(ParseResult arguments, Host host, string? path = null)
    {
        var constants = ReadConstants(arguments);
        var model = Model.From(host.Read(path ?? arguments.GetRequiredValue(File), Model.MaxBytes), constants);
        host.Report(model.Warnings);
        return model;
    }

    /// <summary>The system and the attack. If both are at fault, both are reported.</summary>
    public (ProcessExpression System, ProcessExpression Attack) Choose(ParseResult arguments, Model model)
    {
        List<Diagnostic> faults = [];
        var system = Try(() => model.ChooseSystem(arguments.Text(System)));
        var attack = Try(() => model.ChooseAttack(arguments.Text(Attack)));
        return system is null || attack is null ? throw new InvalidInputException(faults) : (system, attack);

        ProcessExpression? Try(Func<ProcessExpression> choose)
        {
            try
            {
                return choose();
            }
            catch (InvalidInputException refusal)
            {
                faults.AddRange(refusal.Diagnostics);
                return null;
            }
        }
    }

    /// <summary>The system, and an attack only if one is named.</summary>
    public (ProcessExpression System, ProcessExpression? Attack) ChooseWithOptionalAttack(
        ParseResult arguments, Model model) =>
        arguments.Has(Attack) ? Choose(arguments, model) : (model.ChooseSystem(arguments.Text(System)), null);

    public Dictionary<string, string> ReadConstants(ParseResult arguments)
    {
        Dictionary<string, string> constants = [];
        foreach (var setting in arguments.All(Set))
        {
            var sides = setting.Split('=', 2, StringSplitOptions.TrimEntries);
            if (sides is not [{ Length: > 0 } name, { Length: > 0 } value])
            {
                var help = FlagAdvice.OnAssignments(Set.Name, setting)
                    ?? "Write it as in --set rooms=5, with no spaces around the = sign.";
                throw CommandErrors.BadValue(Set.Name, setting, "NAME=EXPR", help);
            }

            if (!IsExpression(value) && FlagAdvice.OnSetting(setting) is { } advice)
            {
                throw CommandErrors.BadValue(Set.Name, setting, "one name and one value", advice);
            }

            if (!constants.TryAdd(name, value))
            {
                throw CommandErrors.Repeated($"{Set.Name} {name}");
            }
        }

        return constants;
    }

    private static bool IsExpression(string value) =>
        Parser.ParseExpression(new SourceText("--set", value), 0, new DiagnosticBag()) is not null;
}
