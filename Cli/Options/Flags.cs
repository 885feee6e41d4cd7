using System.Text.Json;

namespace Sojourn.Cli;

/// <summary>The command line's word for each member that the libraries' messages name.</summary>
internal static class Flags
{
    public static string For(string member) => member switch
    {
        "WarmUp" => "--warmup",
        "Metrics" => "--metric",
        "DateOrder" => "--dates",
        "DecimalMark" => "--decimal",
        "PeriodLength" => "--period",
        "ToCsv" => "--format csv",
        "Model.Run" => "sojourn run",
        "Axis" => "--vary",
        "Solve" => "solve",
        "Fit" => "fit",
        _ => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(member)}",
    };
}
