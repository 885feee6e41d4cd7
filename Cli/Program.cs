using Sojourn.Cli;

// Loading the code that checks and solves a model takes longer than most commands' own work. Another core does that
// here, on a model that is thrown away, while this one reads the command line.
if (Environment.ProcessorCount > 1)
    new Thread(() => Model.Kendall("M/M/1", 1, 2).Solve().ToResult()) { IsBackground = true }.Start();

using var interrupt = new InterruptListener();
return (int)App.Run(args, Terminal.OfProcess(), interrupt.Listen);
