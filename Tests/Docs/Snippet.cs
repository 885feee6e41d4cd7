using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Sojourn.Docs.Tests;

/// <summary>Runs C# as the Program.cs of a new console project, which sees only what is public.</summary>
internal static class Snippet
{
    private static readonly SyntaxTree ImplicitUsings = CSharpSyntaxTree.ParseText(string.Concat(
        new[] { "", ".Collections.Generic", ".IO", ".Linq", ".Threading", ".Threading.Tasks" }
            .Select(name => $"global using System{name};")));

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Select(file => MetadataReference.CreateFromFile(file)),
    ];

    /// <summary>What it printed. A warning, an exception or an exit status fails the test.</summary>
    public static string Run(string source)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.ConsoleApplication, optimizationLevel: OptimizationLevel.Release,
            nullableContextOptions: NullableContextOptions.Enable);
        using var image = new MemoryStream();
        var faults = CSharpCompilation
            .Create("Snippet", [ImplicitUsings, CSharpSyntaxTree.ParseText(source)], References, options)
            .Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));

        var main = Assembly.Load(image.ToArray()).EntryPoint;
        var console = Console.Out;
        using var printed = new StringWriter { NewLine = "\n" };
        Console.SetOut(printed);
        try
        {
            var run = Task.Run(() =>
                main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null));
            Assert.True(
                run.WaitAsync(Reader.Patience).GetAwaiter().GetResult() is null or 0, "The program returned a failure.");
            return printed.ToString();
        }
        finally
        {
            Console.SetOut(console);
        }
    }
}
