namespace Dent.Sampling.Compiling;

/// <summary>How compiled code holds a number. Each form can stand in for those before it.</summary>
internal enum Form
{
    /// <summary>Exactly, as a whole numerator over a denominator that is known when the code is made.</summary>
    Fixed,

    /// <summary>Exactly, as any fraction.</summary>
    Fraction,

    /// <summary>As a double. Only a continuous model has these.</summary>
    Real,
}

/// <summary>A form, with the denominator if it is <see cref="Form.Fixed"/>.</summary>
internal readonly record struct Kind(Form Form, long Denominator = 1)
{
    /// <summary>Whole numbers, and so also truth values and the members of enums.</summary>
    public static Kind Whole { get; } = new(Form.Fixed);

    public static Kind Fraction { get; } = new(Form.Fraction);

    public static Kind Real { get; } = new(Form.Real);

    public bool IsFixed => Form == Form.Fixed;
}
