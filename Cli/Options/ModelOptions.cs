using System.CommandLine;

namespace Sojourn.Cli;

/// <summary>The MODEL argument and the options that complete or override it.</summary>
internal sealed class ModelOptions(Command command, bool many = false)
{
    private readonly Argument _model = command.Operand(
        "MODEL", "Kendall notation, such as M/M/4/10, or a model file.", many ? ArgumentArity.OneOrMore : null);

    private readonly Option _arrivalRate = command.Value("--arrival-rate", "RATE", "Arrivals per unit time: 0.9 or 125/s.");
    private readonly Option _interarrival =
        command.Value("--interarrival", "DIST", "The time between arrivals: \"erlang(k=2, mean=1)\".");
    private readonly Option _serviceRate = command.Value("--service-rate", "RATE", "Services per unit time by one server.");
    private readonly Option _service =
        command.Value("--service", "DIST", "The service time: \"lognormal(mean=20ms, cv=2)\".");
    private readonly Option _set =
        command.Values("--set", "KEY=VALUE", "Override a model key: servers=4 or stations.web.servers=4. Repeatable.");

    /// <summary>The MODEL arguments as typed.</summary>
    public IReadOnlyList<string> Arguments(Invocation call) => call.All(_model);

    public Model Build(Invocation call) => Open(call).Build();

    /// <summary>The source of a MODEL argument, by default the first, with all the options applied.</summary>
    public ModelSource Open(Invocation call, string? argument = null)
    {
        var parameters = new KendallParameters(
            call.Text(_arrivalRate), call.Text(_interarrival), call.Text(_serviceRate), call.Text(_service));
        var source = ModelSource.Open(argument ?? Arguments(call)[0], parameters);
        foreach (var setting in call.ReadAll(_set, Setting.Parse))
            source = setting.ApplyTo(source);
        return source;
    }
}
