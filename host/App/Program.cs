return BoilRig.App.StartUp.Run(args);
