using System.Globalization;
using BoilRig.App;
using BoilRig.App.Running;
using BoilRig.App.Terminal;

// Numbers in messages are written as the rig file wants them, whatever the user's locale.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
StartUp.CompileAhead(args);
using HangUp? hangUp = HangUp.Concerns(args) ? new() : null;
using PrintableWriter output = new(Console.Out, hangUp is not null), error = new(Console.Error, hangUp is not null);
return await Cli.RunAsync(args, output, error, hangUp?.Token ?? CancellationToken.None);
