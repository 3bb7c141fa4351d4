using System.Text;
using Dent.Binding;
using Dent.Binding.Library;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Analysis;

/// <summary>A model whose syntax, names and types are checked. It never changes, so threads can share it.</summary>
public sealed class Model
{
    internal const long MaxBytes = 10 << 20;

    private readonly ModelSyntax syntax;
    private readonly IReadOnlyList<Setting> settings;
    private readonly Globals globals;

    private Model(ModelSyntax syntax, IReadOnlyList<Setting> settings, DiagnosticBag diagnostics)
    {
        this.syntax = syntax;
        this.settings = settings;
        (Bound, globals) = ModelBinder.Bind(syntax, settings, diagnostics);
        Warnings = diagnostics.Warnings;
    }

    internal SourceText Source => syntax.Source;

    internal BoundModel Bound { get; }

    internal IReadOnlyList<Diagnostic> Warnings { get; }

    /// <summary>Reads and checks a <c>.dent</c> file.</summary>
    /// <param name="path">The file, in UTF-8, UTF-16, UTF-32 or Windows-1252.</param>
    /// <param name="constants">
    /// Expressions that replace those of the constants with these names, as <c>--set</c> does.
    /// </param>
    /// <exception cref="InvalidInputException">The file cannot be read, or it or a constant has errors.</exception>
    public static Model Load(string path, IReadOnlyDictionary<string, string>? constants = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return From(SourceReader.Read(path, MaxBytes), constants);
    }

    /// <summary>Checks the text of a model.</summary>
    /// <param name="text">The model.</param>
    /// <param name="name">What diagnostics call the text.</param>
    /// <param name="constants">
    /// Expressions that replace those of the constants with these names, as <c>--set</c> does.
    /// </param>
    /// <exception cref="InvalidInputException">The text or a constant has errors.</exception>
    public static Model Parse(
        string text, string name = "model.dent", IReadOnlyDictionary<string, string>? constants = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(name);
        return text.Length > MaxBytes || Encoding.UTF8.GetByteCount(text) > MaxBytes
            ? throw SourceReader.TooLarge(name, MaxBytes)
            : From(new SourceText(name, text), constants);
    }

    /// <summary>This model with one more hazard, as <c>--hazard</c> adds it. One of that name gives way.</summary>
    /// <exception cref="InvalidInputException">The name or the condition has errors.</exception>
    public Model WithHazard(string name, string condition) => WithWatch(WatchKind.Hazard, name, condition);

    /// <summary>This model with one more detector, as <c>--detector</c> adds it. One of that name gives way.</summary>
    /// <exception cref="InvalidInputException">The name or the condition has errors.</exception>
    public Model WithDetector(string name, string condition) => WithWatch(WatchKind.Detector, name, condition);

    /// <summary>This model with one more measure, as <c>--measure</c> adds it. One of that name gives way.</summary>
    /// <exception cref="InvalidInputException">The name or the expression has errors.</exception>
    public Model WithMeasure(string name, string expression) => WithWatch(WatchKind.Measure, name, expression);

    internal static Model From(SourceText source, IReadOnlyDictionary<string, string>? constants = null)
    {
        var diagnostics = new DiagnosticBag();
        var settings = ParseSettings("--set", constants, mayBeUndeclared: false, diagnostics);
        return new Model(Parser.ParseModel(source, diagnostics), settings, diagnostics);
    }

    /// <summary>
    /// This model with more hazards, detectors and measures, each as the <c>NAME=EXPR</c> of its flag. One that the
    /// file declares under the same name gives way.
    /// </summary>
    /// <exception cref="InvalidInputException">One of them has errors.</exception>
    internal Model WithWatches(IReadOnlyList<(WatchKind Kind, string Text)> watches)
    {
        if (watches.Count == 0)
        {
            return this;
        }

        var diagnostics = new DiagnosticBag();
        var added = watches
            .Select(watch => Parser.ParseWatch(watch.Kind, new($"--{watch.Kind.Word()}", watch.Text), diagnostics))
            .OfType<WatchDeclaration>().ToList();
        var kept = syntax.Declarations.Where(declaration => declaration is not WatchDeclaration old
            || !added.Exists(watch => watch.Kind == old.Kind && watch.Name.Text == old.Name.Text));
        return new Model(syntax with { Declarations = [.. kept, .. added] }, settings, diagnostics);
    }

    /// <summary>Whether the text of a flag has <paramref name="name"/> in it as a whole name.</summary>
    internal static bool Mentions(string? text, string name)
    {
        bool IsThatName(Token token) =>
            token.Kind == TokenKind.Name && text.AsSpan(token.Start, token.Length).SequenceEqual(name);

        return text is not null && Lexer.Tokenize(new("flag", text), 0, new DiagnosticBag()).Exists(IsThatName);
    }

    /// <summary>
    /// This model with other constants. A name that it does not declare becomes a constant that only flags can see.
    /// </summary>
    /// <exception cref="InvalidInputException">A value has errors, or causes some.</exception>
    internal Model With(IReadOnlyDictionary<string, string> values)
    {
        var diagnostics = new DiagnosticBag();
        var kept = settings.Where(setting => !values.ContainsKey(setting.Name.Text));
        var added = ParseSettings("--over", values, mayBeUndeclared: true, diagnostics);
        return new Model(syntax, [.. kept, .. added], diagnostics);
    }

    /// <summary>
    /// This model with names that have no value yet. What depends on them has the error type, and causes no error.
    /// </summary>
    /// <exception cref="InvalidInputException">A name is declared, but not as a constant.</exception>
    internal Model WithOpen(IEnumerable<Name> names)
    {
        var open = names.Select(name => new Setting(name, null, MayBeUndeclared: true));
        return new(syntax, [.. settings, .. open], new DiagnosticBag());
    }

    /// <summary>Whether a constant is named anywhere but in its declaration.</summary>
    internal bool Uses(Constant constant) =>
        Mentions(Source.Text.Remove(constant.Location.Start, constant.Location.Length), constant.Name)
        || settings.Any(setting => Mentions(setting.Name.Location.Source.Text, constant.Name));

    internal Scope NewFlagScope(DiagnosticBag diagnostics) => new(globals, diagnostics) { IsFlag = true };

    /// <summary>
    /// The honest process that the text stands for, or without one the model's only system without parameters.
    /// </summary>
    /// <exception cref="InvalidInputException">The text has errors, or there is no such default.</exception>
    internal ProcessExpression ChooseSystem(string? text, string flag = "--system") =>
        Choose(text, flag, ProcessKind.System);

    /// <summary>
    /// The process that the text stands for, or without one the model's only attack without parameters.
    /// </summary>
    /// <exception cref="InvalidInputException">The text has errors, or there is no such default.</exception>
    internal ProcessExpression ChooseAttack(string? text) => Choose(text, "--attack", ProcessKind.Attack);

    private static List<Setting> ParseSettings(
        string flag, IReadOnlyDictionary<string, string>? values, bool mayBeUndeclared, DiagnosticBag diagnostics)
    {
        var names = values?.Keys.Order(StringComparer.Ordinal).ToList() ?? [];
        return names.ConvertAll(name => Setting.Parse(flag, name, values![name], mayBeUndeclared, diagnostics));
    }

    private Model WithWatch(WatchKind kind, string name, string expression)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(expression);
        return WithWatches([(kind, $"{name}={expression}")]);
    }

    private ProcessExpression Choose(string? text, string flag, ProcessKind kind) =>
        ProcessExpression.Bind(new SourceText(flag, text ?? NameOfDefault(flag, kind)), kind, globals);

    private string NameOfDefault(string flag, ProcessKind kind)
    {
        var declared = Bound.Processes.Where(definition => definition.Kind == kind).ToList();
        var ready = declared.FindAll(definition => definition.Parameters.Count == 0);
        if (ready.Count == 1)
        {
            return ready[0].Name;
        }

        var isAttack = kind == ProcessKind.Attack;
        var choices = declared.Count > 0 || isAttack
            ? declared
            : Bound.Processes.Where(definition => definition.Kind == ProcessKind.Process).ToList();
        var help = choices.Count == 0
            ? "The model declares none."
            : $"The model has {BindingErrors.List(choices.Select(BindingErrors.Signature))}.";
        if (isAttack)
        {
            help += $" Dent has {BindingErrors.List(AttackLibrary.Attacks.Select(attack => attack.Signature))}.";
        }

        var what = isAttack ? "attack" : "system";
        throw new InvalidInputException(BindingErrors.NoDefault(Source.Name, what, flag, ready.Count > 1, help));
    }
}
