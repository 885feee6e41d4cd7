using System.Text;

namespace Sojourn.Studies;

/// <summary>
/// A file that appears whole or not at all. Text goes to a hidden neighbour, which takes the file's name on
/// <see cref="Commit"/>. Create it before a long run, so that a path that cannot be written is reported at once.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string _path;
    private readonly string _target;
    private readonly string? _draft;
    private readonly FileStream _stream;

    private AtomicFile(string path)
    {
        _path = path;
        _target = Path.GetFullPath(path);
        if (OpenIfDevice(_target) is { } device)
        {
            _stream = device;
        }
        else
        {
            _target = RealPath(_target);
            _draft = Path.Join(Path.GetDirectoryName(_target), $".{Path.GetRandomFileName()}.tmp");
            _stream = new FileStream(_draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
            CopyPermissions();
        }

        Writer = new StreamWriter(_stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
    }

    public TextWriter Writer { get; }

    /// <exception cref="ModelException">The path cannot be written.</exception>
    public static AtomicFile Create(string path) =>
        path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path)
            ? throw new ModelException(
                $"Cannot write \"{path}\": it is a folder, or no name at all. Give the name of a file.")
            : Attempt(path, () => new AtomicFile(path));

    public static void Write(string path, string text)
    {
        using var file = Create(path);
        file.Commit(text);
    }

    /// <summary>
    /// A full path with every link followed. The base library reads the ".." in a link's target as text, which leads to
    /// the wrong place if the link stands in a linked folder.
    /// </summary>
    public static string RealPath(string path, int linksLeft = 40)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        var folder = RealPath(parent, linksLeft);
        var entry = new FileInfo(Path.Join(folder, Path.GetFileName(path)));
        return entry.LinkTarget is not { } target ? entry.FullName
            : linksLeft > 0 ? RealPath(Path.Combine(folder, target), linksLeft - 1)
            : throw new IOException("its links form a loop");
    }

    /// <summary>Writes any last text, and puts the file in place.</summary>
    public void Commit(string text = "") => Attempt(_path, () =>
    {
        Writer.Write(text);
        Writer.Flush();
        _stream.Flush(flushToDisk: _draft is not null);
        _stream.Dispose();

        // Windows keeps a file's access list through Replace, but not through Move.
        if (_draft is not null && OperatingSystem.IsWindows() && File.Exists(_target))
            File.Replace(_draft, _target, destinationBackupFileName: null, ignoreMetadataErrors: true);
        else if (_draft is not null)
            File.Move(_draft, _target, overwrite: true);
        return this;
    });

    /// <summary>Without a commit, whatever was at the path stays as it was.</summary>
    public void Dispose()
    {
        _stream.Dispose();
        if (_draft is not null && File.Exists(_draft))
            File.Delete(_draft);
    }

    /// <summary>Before any text is written, so that a private file's new text is private from the start.</summary>
    private void CopyPermissions()
    {
        // A file system without modes shows one for all files, and may refuse to set even that.
        if (!OperatingSystem.IsWindows() && new FileInfo(_target) is { Exists: true } old
            && old.UnixFileMode != File.GetUnixFileMode(_stream.SafeFileHandle))
            File.SetUnixFileMode(_stream.SafeFileHandle, old.UnixFileMode);
    }

    /// <summary>A pipe or a device such as /dev/null is written in place, since a rename would replace it.</summary>
    private static FileStream? OpenIfDevice(string path)
    {
        try
        {
            var stream = File.Exists(path)
                ? new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0)
                : null;
            if (stream is { CanSeek: false } || Path.GetDirectoryName(path) is "/dev" or "/dev/fd")
                return stream;
            stream?.Dispose();
        }
        catch (FileNotFoundException)
        {
            // A link to a file that does not exist yet.
        }

        return null;
    }

    private static AtomicFile Attempt(string path, Func<AtomicFile> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            var reason = fault switch
            {
                DirectoryNotFoundException or FileNotFoundException => "its folder does not exist. Create it",
                UnauthorizedAccessException => "permission is denied. Change that",
                _ => $"{fault.Message.TrimEnd('.')}. Mend that",
            };
            throw new ModelException($"Cannot write \"{path}\": {reason}, or choose another path.", fault);
        }
    }
}
