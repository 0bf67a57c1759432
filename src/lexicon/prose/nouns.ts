/**
 * Words that name a thing, a place or a trade, and say nothing of an amount's direction, size or timing. Only these are
 * harmless. A word that may mean money going out, such as "refund" or "penalty", has no place here.
 */

const NOUNS = {
  machines: `3d machine machinery cnc lathe mill press robot cobot cell conveyor compressor pump boiler furnace kiln oven
    chiller freezer fridge cooler dryer washer dishwasher generator turbine motor engine drill rig crane forklift
    excavator digger loader tractor harvester baler grader saw cutter laser printer copier scanner mri ultrasound
    xray laptop computer server sensor camera tool mould mold die loom extruder mixer blender roaster grinder
    espresso welder welding packaging bottling labelling assembly production line unit kit system device hardware
    lift elevator tank silo filter valve vfd drive inverter transformer charger charging battery meter lighting led
    light bulb hvac heat heating cooling solar panel pv array wind insulation glazing window door roof rooftop
    irrigation sprinkler bore well pipeline machining automation automated robotic injection moulding engraver
    plotter router planer sander borehole pivot dam pond fence fencing gate shed barn stable hangar tunnel canopy
    awning radiator geothermal biomass biogas digester incinerator condenser exchanger aircon ac conditioner
    conditioning thermostat heater stove fryer grill cookline dishwashing counter till pos terminal rack racking
    shelving pallet sorter palletiser palletizer wrapper filler canning sealer stitching sewing embroidery knitting
    spinning weaving dyeing printing cutting milling grinding coating paint plating casting forging stamping smelter
    reactor crusher screen dredger mower sprayer seeder planter combine milking parlour chair bed desk furniture
    fixture simulator analyser analyzer microscope ct imaging telecom fibre fiber network cable antenna wifi cctv
    alarm security monitoring control controller electrification substation storage grid microgrid hydro ev
    efficiency`,
  vehicles: `van truck lorry ute car vehicle fleet bus coach bike scooter boat ferry ship vessel aircraft plane drone trailer
    caravan`,
  places: `plant factory warehouse depot store shop outlet branch kiosk cart stall booth office site premises facility
    workshop garage lab laboratory clinic hospital practice pharmacy school campus gym studio salon spa hotel motel
    hostel restaurant cafe bar pub bakery brewery winery distillery kitchen laundromat laundry carwash wash farm
    orchard vineyard greenhouse dairy ranch mine quarry field land plot lot property house home apartment condo
    duplex cottage cabin villa room loft basement extension park parking mall centre center station tower mast
    bridge road dock port billboard estate block floor pool court flat townhouse bungalow triplex fourplex granny
    annex airbnb lodge resort campsite glamping pod marina airport railway toll highway nursery daycare creche
    kindergarten college university library museum cinema theatre theater arena stadium club golf padel tennis
    climbing yoga fitness barber barbershop boutique supermarket grocery deli diner takeaway cafeteria canteen
    showroom dealership foundry refinery sawmill abattoir hatchery fishery plantation forest woodland paddock acre
    hectare ground city town village county council government state region country location area space wing bay
    yard stand route`,
  undertakings: `project business company firm co startup venture franchise agency chain brand subsidiary division target seller
    buyer vendor supplier client customer subscriber member user tenant owner founder partner investor board cfo ceo
    boss manager finance friend cousin uncle aunt brother sister dad mum mom wife husband family product service app
    application software platform saas website crm migration rollout upgrade retrofit refit refurbishment refurb
    renovation conversion expansion replacement modernisation modernization campaign marketing advertising training
    course degree mba programme program licence license patent contract feature initiative proposal opportunity
    option scheme asset fund index etf portfolio stock bond account isa round series study research job salary pitch
    offer plan alternative case scenario model analysis example problem enterprise corporation corp inc ltd llc plc
    gmbh group holdings partnership cooperative charity trust nonprofit organisation organization department bank
    insurer broker dealer distributor manufacturer retailer wholesaler contractor developer operator consultant
    consultancy accountant accounting advisor adviser salesman rep landlord employer employee worker student teacher
    professor doctor dentist vet lawyer engineer farmer neighbour neighbor colleague daughter son grandma grandad
    grandpa parent utility concession permit trademark copyright catalogue catalog magazine newsletter podcast
    channel game film book erp chatbot ai ml analytics dashboard portal ecommerce marketplace shopify amazon api
    integration implementation transformation redesign rebrand relaunch improvement addition acquisition pilot trial
    prototype sponsorship promotion show certification qualification bootcamp apprenticeship education masters phd
    endowment policy super superannuation gic cd sip mutual bitcoin crypto reit thing idea decision recommendation
    result answer number info detail`,
  goods: `energy power gas water oil coal steel cement paper plastic timber food coffee pizza beer wine milk ice cream
    grain crop gold art painting watch data cloud inventory freight shipping delivery courier transport logistics
    waste recovery recycling cold retail dental medical vending kwh mwh tonne ton piece item bottle cup box order
    ticket barrel litre hour night fish salmon shrimp poultry chicken egg cattle sheep pig almond olive avocado
    apple grape berry coconut cocoa tea sugar rice wheat corn maize cotton wool textile garment clothing shoe
    leather glass ceramic brick tile concrete aluminium aluminum copper iron metal wood pine rubber chemical
    fertiliser fertilizer pharma drug medicine cosmetic snack juice drink whisky cask gin bread cake burger catering
    cleaning plumbing construction engineering haulage trucking taxi travel tourism hospitality healthcare tech
    technology media print publishing music sport fashion toy pet flower mining drilling shale electronics component
    part widget`,
  works: `open opening build building launch launching install installing installed fit fitted fitting replace replacing
    develop developing repair repairing overhaul renovate renovating upgrading expand expanding extend modernise
    modernize automate automating converting refurbish reline relining resurface resurfacing rebuild swap swapping
    switch switching move moving migrate hire hiring recruit outsource outsourcing insource relocation relocate
    planting harvest harvested test testing design tender work works setting rewire reroof repaint remodel reno
    makeover digitise digitize digitisation scheduling forecasting tracking billing invoicing reporting booking
    onboarding compliance safety quality inspection support operation process`,
  things: `bench table cabinet shelf locker container bin skip barge tug trawler yacht jet helicopter train locomotive
    wagon tram minibus ambulance pickup suv sedan motorbike motorcycle ebike rickshaw tanker tipper bulldozer dozer
    backhoe skid steer telehandler hoist winch scaffold scaffolding ladder ramp agv amr arm gripper spindle jig
    smoker rotisserie juicer slicer dispenser fermenter keg vat still kettle bottler labeller capper icemaker
    refrigeration ventilation fan duct pipe drain drainage sewer septic softener purifier desalination treatment
    reservoir canal drip hose gen genset ups switchgear phone tablet monitor display projector speaker sound audio
    video lens piano instrument workstation gpu cluster database firewall email chat helpdesk bot algorithm module
    plugin webshop pager atm sign signage terrace deck patio balcony garden lawn turf track stage hall lounge lobby
    reception suite ward surgery bathroom bedroom attic cellar porch driveway carport shutter wall ceiling cladding
    facade sauna jacuzzi playground taproom outfit place spot corner street square hub node zone pit shaft seam ore
    reserve parcel tract section strip scan visit session class lesson seat meal trip ride load shipment call
    bracket paver wedding event conference festival fair exhibition trade function party lottery prize gift
    inheritance settlement note linen uniform hog goat horse bee honey herb tomato lettuce mushroom potato banana
    mango orange cherry walnut palm bamboo whiskey ipa lager cider soap candle jewellery jewelry coin stamp antique
    pest salesforce sap oracle aws azure prem`,
  people: `landscaping coding charter forwarder easement church nonprofit coop photographer publisher brewer airline biotech corporate municipal nursing childcare man woman guy bloke lady people staffer technician driver chef nurse analyst director angel vc lender donor
    sponsor child kid grandson granddaughter nephew niece buddy competitor rival union community resident guest
    patient`,
  adjectives: `new old used second whole entire existing small big large little electric diesel petrol hybrid industrial
    commercial residential digital online mobile smart efficient modern local private listed manufacturing cheap
    cheaper expensive basic standard main mature young tiny public national regional overseas foreign rural urban
    downtown automatic manual portable british indian german french american australian canadian european uk us usa`,
};

const NEUTRAL = new Set(Object.values(NOUNS).flatMap((words) => words.split(/\s+/)));

export function isNeutral(word: string): boolean {
  return [word, word.replace(/e?s$/, ""), word.replace(/s$/, ""), word.replace(/ies$/, "y")].some((form) =>
    NEUTRAL.has(form),
  );
}

/** The commonest words of money and time in Spanish, Portuguese, French, German, Italian and Dutch. */
const FOREIGN = new Set(
  `año años anos anno anni ans année années jahr jahre jahren jaar mes meses mois monat monate mese mesi maand anual annuel
   jährlich jährliche mensual mensal mensuel monatlich por pour pendant durante und für het een une una uma della tasa taxa taux
   tasso zins inversión investimento investissement investition investering ahorra spart`.split(/\s+/),
);

export function isForeign(word: string): boolean {
  return FOREIGN.has(word) || /(?!β|\p{Script=Latin})\p{L}/u.test(word);
}
