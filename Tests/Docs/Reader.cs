using Sojourn.Models;
using Sojourn.Models.Tests;

namespace Sojourn.Docs.Tests;

/// <summary>
/// Follows a page, in a folder that starts with a copy of Examples/ and docs/. Its blocks make that the current folder.
/// </summary>
internal sealed class Reader : IDisposable
{
    /// <summary>It ends a block that hangs, and is no test of speed.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private static readonly string[] Copied = ["Examples", "docs"];

    private readonly string _home = Environment.CurrentDirectory;
    private readonly string _folder = Directory.CreateTempSubdirectory("sojourn-").FullName;

    public Reader()
    {
        var files = Copied.SelectMany(top => Directory.GetFiles(Repository.PathOf(top), "*", SearchOption.AllDirectories));
        foreach (var file in files)
        {
            var name = Path.GetRelativePath(Repository.Root, file);
            if (name.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj"))
                continue;
            Directory.CreateDirectory(Path.Join(_folder, Path.GetDirectoryName(name)));
            File.Copy(file, Path.Join(_folder, name));
        }
    }

    public void Follow(string language, string text)
    {
        Environment.CurrentDirectory = _folder;
        switch (language)
        {
            case "csharp":
                Snippet.Run(text);
                break;
            case "sh":
                Commands.Run(text);
                break;
            case "yaml":
                Model.Parse(text);
                break;
            default:
                Assert.True(language == "text", $"The block is \"{language}\". Mark it csharp, sh, yaml or text.");
                break;
        }
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = _home;
        Directory.Delete(_folder, recursive: true);
    }
}
