namespace Dent.Tests;

/// <summary>Finds the checkout's files, so that tests read the very examples and docs that users do.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>One of the larger models that the benchmarks run.</summary>
    public static string BenchModel(string name) => Path.Combine(Root, "bench", "models", name);

    public static string Example(string fileName) => Path.Combine(Root, "examples", fileName);

    public static string Data(string relativePath) => Path.Combine(Root, "tests", "Dent.Tests", "Data", relativePath);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Dent.slnx")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside a checkout.");
        }

        return folder.FullName;
    }
}
