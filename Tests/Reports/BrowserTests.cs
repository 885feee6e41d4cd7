using System.Buffers.Binary;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace Sojourn.Reports.Tests;

/// <summary>
/// A browser has no files, and trimming removes what only reflection reaches. These tests read the compiled libraries.
/// </summary>
public class BrowserTests
{
    private const string Reflection =
        @"^System\.(Reflection\.|Type\.|Activator\.|AppDomain\.|Linq\.Expressions\.|Resources\.|Xml\.Serialization\.)"
        + @"|^System\.Text\.Json\.JsonSerializer\.|^YamlDotNet\.Serialization\.|^Microsoft\.CSharp\.";

    /// <summary>Trimming keeps what these need: comparing and naming types, and the compiler's call for new T().</summary>
    private const string TrimSafe =
        @"\.(GetTypeFromHandle|op_Equality|op_Inequality|get_Name|Activator\.CreateInstance<>)$";

    private const string Files =
        @"^System\.IO\.(File|Directory|FileInfo|DirectoryInfo|FileSystemInfo|FileStream|Path\.GetTemp\w+)\b"
        + @"|^nietras\..*\.(From|To)File";

    private static readonly string[] Libraries = ["Engine", "Models", "Validation", "Studies", "Reports"];

    private static readonly List<(string Caller, string Member)> Calls =
        [.. Libraries.SelectMany(name => CallsIn($"Sojourn.{name}"))];

    [Fact]
    public void No_library_uses_reflection() => Assert.Empty(Matching(Calls, Reflection, except: TrimSafe));

    [Fact]
    public void No_library_uses_the_console_or_starts_a_process() =>
        Assert.Empty(Matching(Calls, @"^System\.(Console|Diagnostics\.Process)\."));

    [Fact]
    public void Only_types_that_are_given_a_path_touch_files() => Assert.Equal(
        ["AtomicFile", "DataFiles", "ModelSource", "SweepFolder", "TextFile"],
        Matching(Calls, Files).Select(call => call.Caller).Distinct().Order());

    [Fact]
    public void The_scan_finds_reflection_inside_a_lambda()
    {
        Func<object> create = () => Activator.CreateInstance(GetType());
        Assert.NotNull(create());

        Assert.Contains(
            (nameof(BrowserTests), "System.Activator.CreateInstance"),
            Matching(CallsIn("Reports.Tests"), Reflection, except: TrimSafe));
    }

    private static IEnumerable<(string Caller, string Member)> Matching(
        List<(string Caller, string Member)> calls, string pattern, string except = "^$") =>
        calls.Where(call => Regex.IsMatch(call.Member, pattern) && !Regex.IsMatch(call.Member, except));

    /// <summary>Each use of another assembly's method, with the outermost type that it stands in.</summary>
    private static List<(string Caller, string Member)> CallsIn(string assembly)
    {
        using var image = new PEReader(File.OpenRead(Path.Join(AppContext.BaseDirectory, $"{assembly}.dll")));
        var metadata = image.GetMetadataReader();
        var members = ExternalMethods(metadata);
        return
        [
            .. from method in metadata.MethodDefinitions.Select(metadata.GetMethodDefinition)
               where method.RelativeVirtualAddress != 0
               from token in Operands(image.GetMethodBody(method.RelativeVirtualAddress).GetILBytes())
               where members.ContainsKey(token)
               select (Outermost(method.GetDeclaringType()), members[token]),
        ];

        string Outermost(TypeDefinitionHandle handle) =>
            metadata.GetTypeDefinition(handle) is var type && type.IsNested
                ? Outermost(type.GetDeclaringType())
                : metadata.GetString(type.Name);
    }

    /// <summary>Full names by metadata token. Each instantiation of a generic method has a token of its own.</summary>
    private static Dictionary<int, string> ExternalMethods(MetadataReader metadata)
    {
        var names = new Dictionary<int, string>();
        foreach (var handle in metadata.MemberReferences)
        {
            if (metadata.GetMemberReference(handle) is not { Parent.Kind: HandleKind.TypeReference } member)
                continue;
            var type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent);
            names[MetadataTokens.GetToken(handle)] =
                string.Join('.', new[] { type.Namespace, type.Name, member.Name }.Select(metadata.GetString));
        }

        foreach (var row in Enumerable.Range(1, metadata.GetTableRowCount(TableIndex.MethodSpec)))
        {
            var handle = MetadataTokens.MethodSpecificationHandle(row);
            if (names.TryGetValue(MetadataTokens.GetToken(metadata.GetMethodSpecification(handle).Method), out var name))
                names[MetadataTokens.GetToken(handle)] = $"{name}<>";
        }

        return names;
    }

    /// <summary>The four bytes after each byte that could be call, callvirt, newobj or the end of ldftn.</summary>
    private static IEnumerable<int> Operands(byte[] code) =>
        from offset in Enumerable.Range(0, Math.Max(0, code.Length - 4))
        where code[offset] is 0x28 or 0x6f or 0x73 or 0x06
        select BinaryPrimitives.ReadInt32LittleEndian(code.AsSpan(offset + 1));
}
