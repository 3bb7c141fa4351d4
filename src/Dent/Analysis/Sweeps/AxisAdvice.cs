using System.Text.RegularExpressions;
using Dent.Binding;
using Dent.Binding.Library;
using Dent.Numerics;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Analysis.Sweeps;

/// <summary>Recognises what was probably meant by an <c>--over</c>, and says what to type for it.</summary>
/// <param name="name">From <see cref="AxisBinder.Locate"/>.</param>
/// <param name="model">What the values may name.</param>
internal sealed class AxisAdvice(Name name, Model model)
{
    private readonly SourceText source = name.Location.Source;
    private readonly int start = name.Location.End + 1;

    /// <summary>
    /// For values that were refused: an error that translates them, if they are in another tool's form.
    /// </summary>
    public Diagnostic? OnForeignForm()
    {
        var values = source.Text[start..];
        if (ForeignValues.AsOverFlags(source.Text) is not { } flags)
        {
            return null;
        }

        var at = new Location(source, start, values.Length);
        var isAsTyped = ForeignValues.Translate(values)?.Replace(" ", "") == values.Replace(" ", "");
        return ForeignValues.Assignments(source.Text).Length > 1 ? SweepErrors.SeveralNames(at, flags)
            : isAsTyped ? null
            : SweepErrors.ForeignList(at, flags);
    }

    /// <summary>
    /// Unless the model gives it a meaning, <c>inf</c> is a word of a library attack's call and no value.
    /// </summary>
    public Diagnostic? OnForever(string? attack)
    {
        var scope = model.NewFlagScope(new DiagnosticBag());
        bool IsForever(string word) =>
            word is "inf" or "Inf" or "infinity" or "Infinity" && scope.FindValue(word) is null;
        var found = Names(source, start).Where(word => IsForever(word.Text.ToString())).ToList();
        if (found.Count == 0)
        {
            return null;
        }

        var listed = ForeignValues.Translate(source.Text[start..]) ?? "";
        var others = string.Join(',', listed.Split(',').Where(item => !IsForever(item)));
        var areNumbers = others.Length > 0 && !SweepIdentity.Words(others, TokenKind.Name).Any(IsForever);
        var numbers = areNumbers ? ForeignValues.Typed("--over", $"{name.Text}={others}") : null;
        return SweepErrors.EndlessValue(found[0], numbers, attack is null ? null : WithoutEnd(attack));
    }

    /// <summary>A warning for an item such as <c>1-3</c>, which is far likelier to be meant as a range.</summary>
    public Diagnostic? OnSubtraction(ExpressionSyntax item)
    {
        const string Number = @"\d+(?:\.\d+)?(?:[eE][-+]?\d+)?";
        var text = item.Location.Text;
        if (item is not ChainSyntax || !text.Contains('-'))
        {
            return null;
        }

        var sides = Regex.Match(text.ToString(), $@"^(-?{Number})\s*-\s*({Number}(?:/\d+)?|[\p{{L}}_]\w*)\z").Groups;
        var (left, right) = (sides[1].Value, sides[2].Value);
        if (!sides[0].Success || ValueOf(left) is not { } first || ValueOf(right) is not { } last)
        {
            return null;
        }

        // 1-0.01 and 1-p are how the other side of a chance is written.
        var isNamed = !char.IsAsciiDigit(right[0]);
        if (first >= last && (isNamed || !first.IsInteger || !last.IsInteger))
        {
            return null;
        }

        var range = isNamed
            ? $"{left}..{right}"
            : ForeignValues.Between(Rational.Min(first, last), Rational.Max(first, last));
        var mended = source.Text[..item.Location.Start] + range + source.Text[item.Location.End..];
        return SweepErrors.Subtraction(
            item.Location, (first - last).ToLiteral(), ForeignValues.Typed("--over", mended));
    }

    private static IEnumerable<Location> Names(SourceText text, int from) =>
        Lexer.Tokenize(text, from, new DiagnosticBag())
            .Where(token => token.Kind == TokenKind.Name)
            .Select(token => new Location(text, token.Start, token.Length));

    private static bool IsNumber(Constant constant) => constant.Type is not (EnumType or ErrorType);

    private Rational? ValueOf(string text) =>
        Rational.Read(text, out var number) == NumberSyntax.Valid ? number
        : model.Bound.Constants.FirstOrDefault(constant => constant.Name == text && IsNumber(constant))?.Value;

    private string? WithoutEnd(string attack)
    {
        var endless = attack;
        try
        {
            foreach (var word in Names(new SourceText("--attack", attack), 0).Reverse())
            {
                if (word.Text.SequenceEqual(name.Text))
                {
                    endless = endless[..word.Start] + AttackLibrary.Forever + endless[word.End..];
                }
            }

            return endless == attack ? null : ForeignValues.Typed("--attack", model.ChooseAttack(endless).Text);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
